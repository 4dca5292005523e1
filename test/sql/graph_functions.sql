-- The type wcgraph and its functions.
\pset format unaligned
\pset tuples_only on

SELECT ' EDGES { (2, 1), (3,3) } '::wcgraph, 'vertices{}'::wcgraph, 'vertices{2:"b",1:"a \"x\""} edges{7:(1,2)}'::wcgraph;
SELECT 'edges{(1,2}'::wcgraph;
SELECT 'vertices{1:"a",2:"a"}'::wcgraph;
SELECT 'vertices{1:"a"} edges{(1,2)}'::wcgraph;
SELECT 'edges{1:(1,2),1:(2,3)}'::wcgraph;
SELECT 'edges{(1,99999999999999999999)}'::wcgraph;
SELECT ''::wcgraph;

CREATE TEMP TABLE map AS SELECT wc_graph($$VALUES ('Peru', 'Chile'), ('Peru', 'Ecuador')$$) AS g;
SELECT v.* FROM map, wc_vertices(g) v;
SELECT e.* FROM map, wc_edges(g) e;
SELECT wc_labels(g, '{3,1}'), wc_ids(g, '{Peru,Chile}'), wc_labels(g, '{}'), wc_complement(g) FROM map;
SELECT wc_labels(g, ARRAY[4]) FROM map;
SELECT wc_ids(g, '{peru}') FROM map;
SELECT wc_labels(g, '{1,NULL}') FROM map;
SELECT wc_labels(g, '{{1},{2}}') FROM map;
SELECT wc_labels(g, '{10}'), wc_ids(g, '{020}') FROM CAST('edges{(10,20)}' AS wcgraph) g;
SELECT wc_labels(NULL, '{1}') IS NULL, (SELECT count(*) FROM wc_vertices(NULL));

-- The aggregate: by group, under a moving frame, and over no rows.
CREATE TEMP VIEW bonds (molecule, a, b) AS VALUES (1, 1, 2), (1, 2, 3), (2, 3, 1), (3, 5, NULL);
SELECT molecule, wc_graph_agg(a, b) FROM bonds GROUP BY molecule ORDER BY molecule;
SELECT wc_graph_agg(a, b) OVER (ORDER BY molecule, a ROWS 1 PRECEDING) FROM bonds;
SELECT wc_graph_agg(a, b) FROM bonds WHERE false;
SELECT wc_graph_agg(a, 'hub') OVER (ORDER BY a ROWS UNBOUNDED PRECEDING) FROM bonds WHERE a < 3;

-- Large graphs that differ in one label only are not mistaken for each other, toasted or not.
CREATE TEMP VIEW stars AS
SELECT k, wc_graph_agg('hub' || k, md5(i::text)) AS g FROM generate_series(1, 3) k, generate_series(1, 2000) i GROUP BY k;
CREATE TEMP TABLE stored_stars AS TABLE stars;
SELECT k, wc_labels(g, '{2001}') FROM stars, generate_series(1, 2) ORDER BY k;
SELECT k, wc_labels(g, '{2001}') FROM stored_stars, generate_series(1, 2) ORDER BY k;
