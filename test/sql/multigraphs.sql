-- Parallel edges, small cuts, components, names and equality.
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never

-- Two roads from 1 to 2, and one on to 3. Neither of the two cuts anything alone.
CREATE TEMP TABLE roads (id, source, target) AS VALUES (10, 1, 2), (11, 2, 1), (12, 2, 3), (12, 3, 2);
SELECT wc_multigraph('roads'), wc_multigraph('roads')::text::wcgraph = wc_multigraph_agg(id, source, target) FROM roads;
SELECT * FROM wc_minimal_cuts(wc_multigraph('roads')) ORDER BY 1;
SELECT * FROM wc_minimal_cuts(wc_multigraph('roads'), max_size => 1);
SELECT count(*) FROM wc_minimal_cuts(wc_multigraph('roads'), NULL);
SELECT * FROM wc_minimal_cuts(wc_multigraph('roads'), -1);
SELECT * FROM wc_minimal_cuts(wc_graph('roads')) ORDER BY 1;
-- To vertex kinds it is a path, with 8 forests. A packing has both roads or neither.
SELECT wc_count(g, 'forest'), wc_complement(g), ARRAY(SELECT wc_chordless_cycles(g)) FROM wc_multigraph('roads') g;
SELECT s FROM wc_multigraph('roads') g, wc_sets(g, 'connected_packing') s ORDER BY 1;
SELECT s FROM wc_multigraph('roads') g, wc_sets(g, 'clique_packing') s ORDER BY 1;

-- Without integer ids, edges are numbered in the order of their ends.
SELECT wc_multigraph('VALUES (2, 3), (1, 2), (2, 1), (3, 3)');
SELECT wc_multigraph($$SELECT * FROM (VALUES ('a', 1, 2), ('b', 1, 2), ('a', 2, 1)) v (id, source, target)$$);
SELECT wc_multigraph('SELECT * FROM (VALUES (1, 1, 2), (NULL, 1, 2)) v (id, source, target)');
SELECT wc_multigraph('SELECT * FROM (VALUES (1, 1, 2), (1, 2, 3)) v (id, source, target)');
SELECT wc_multigraph('VALUES (1, 2), (2, 1), (2, 3), (3, 2)');
SELECT 'edges{(1,2),(2,1)}'::wcgraph, 'multiedges{(1,2),(2,1)}'::wcgraph, 'multiedges{(1,2)}'::wcgraph;

-- Merged repeats matter only to what uses the edges, and not if each edge is just listed both ways.
SELECT wc_count('VALUES (1, 2), (1, 2), (2, 3)', 'connected');
SELECT wc_count('VALUES (1, 2), (1, 2), (2, 3)', 'connected_packing');
SELECT count(*) FROM wc_minimal_cuts(wc_graph('VALUES (1, 2), (2, 1), (2, 3)'));
SELECT wc_count('VALUES (1, 2), (2, 1), (2, 3), (3, 2)', 'connected_packing');

SELECT * FROM wc_components('vertices{7} edges{(5,1),(2,9),(9,3)}');
SELECT count(*) FROM wc_components('');

-- Maximal sets under demands, and of connected sets. The graph is a triangle with a tail, and an edge apart.
CREATE TEMP VIEW kite AS SELECT 'edges{(1,2),(2,3),(1,3),(3,4),(5,6)}'::wcgraph AS g;
SELECT s FROM kite, wc_maximal_sets(wc_restrict(wc_family(g, 'clique'), including => '{3}')) s ORDER BY 1;
SELECT s FROM kite, wc_maximal_sets(wc_restrict(wc_family(g, 'clique'), min_size => 3)) s;
SELECT s FROM kite, wc_maximal_sets(wc_restrict(wc_family(g, 'connected'), excluding => '{3}')) s ORDER BY 1;
SELECT s FROM kite, wc_maximal_sets(wc_restrict(wc_family(g, 'connected'), max_size => 3)) s ORDER BY 1;
SELECT s FROM kite, wc_maximal_sets(wc_family(g, 'metric')) s ORDER BY 1;

-- Names.
CREATE TEMP TABLE links (source, target, cost) AS VALUES ('Lima', 'Quito', 4), ('Quito', 'Bogotá', 1.5);
SELECT e.* FROM wc_elements(wc_family('links', 'clique')) e;
SELECT e.* FROM wc_elements(wc_family('links', 'clique_packing')) e;
SELECT e.* FROM wc_elements('subsets{7}') e;
SELECT wc_names(f, '{3,1}'), wc_names(f, '{}'), wc_graph_of(f) = wc_graph('links') FROM wc_family('links', 'clique') f;
SELECT wc_names(f, '{2,1}'), wc_names(f, '{}') FROM wc_family('links', 'clique_packing') f;
SELECT wc_names(wc_family('links', 'clique_packing'), '{3}');
SELECT wc_names('subsets{7}', '{7}'), wc_graph_of('subsets{7}') IS NULL, wc_graph_of(wc_family('links', 'coloring'));

-- Weights by name: from a CTE, for edges by their ends, and in a way that went wrong.
WITH people (city, millions) AS (VALUES ('Lima', 11), ('Quito', 2), ('Bogotá', 8), ('La Paz', 1)),
    given AS (SELECT jsonb_object_agg(city, millions)::text AS weights FROM people)
SELECT wc_names(f, members), weight FROM given, wc_family('links', 'independent') f, wc_best(f, 1, weights);
SELECT wc_names(f, members), weight FROM wc_family('links', 'clique_packing') f, wc_best(f, 1, 'links');
SELECT * FROM wc_best(wc_family('links', 'clique_packing'), 1, '{"Lima": 1, "Quito": 2}');
SELECT * FROM wc_best(wc_family('links', 'clique'), 1, '{"Lima": 1, "Quito": 2, "BOGOTÁ ": 3}');
SELECT * FROM wc_best(wc_family('VALUES (1,2)', 'independent'), 1, '{"1":0.5,"2":1.5}');
SELECT * FROM wc_best('subsets{1}', 1, '{"1": 1, "1": 2}');
SELECT * FROM wc_best('subsets{1}', 1, '{"1": "1,5"}');
SELECT * FROM wc_best('subsets{1}', 1, $$VALUES (1, 0::float8), (1, '-0')$$);
SELECT wc_probability('subsets{1,2} & all{1,2}', '{"1": 0.5, "2": 0.25}'), wc_refinement('edges{(1,2),(2,3)}', '{"1": "a", "2": "a", "3": "b"}');
PREPARE chance AS SELECT wc_probability('subsets{1} & all{1}', $1);
EXECUTE chance (0.25);

-- Codes keep their spelling, and still meet the integers that they spell.
CREATE TEMP TABLE counties (source, target) AS VALUES ('01001', '01003'), ('01003', '12001');
SELECT * FROM wc_vertices(wc_graph('counties'));
SELECT wc_ids(g, '{01001,1003}'), wc_count(wc_family(g, 'connected') & wc_family('VALUES (1001, 1003), (1003, 12001)', 'clique'))
FROM wc_graph('counties') g;
SELECT weight FROM wc_best(wc_family('counties', 'independent'), 1, '{"01001": 1, "1003": 5, "12001": 2}');

-- Equality.
SELECT count(DISTINCT wc_graph(e)) FROM (VALUES ('VALUES (1,2)'), ('VALUES (2,1)'), ('VALUES (1,3)')) t (e);
SELECT 'edges{(1,2)}'::wcgraph = g, 'edges{(1,2)}'::wcgraph <> g
FROM unnest(ARRAY['edges{1:(2,1)}', 'edges{2:(1,2)}', 'vertices{1:"a",2:"b"} edges{(1,2)}', 'multiedges{(1,2),(1,2)}']::wcgraph[]) g;
CREATE TEMP TABLE families (f wcfamily PRIMARY KEY);
CREATE INDEX ON families USING hash (f);
INSERT INTO families SELECT wc_family('links', kind) FROM unnest('{clique,Clique,forest}'::text[]) kind ON CONFLICT DO NOTHING;
SET enable_seqscan = off;
SELECT count(*), count(*) FILTER (WHERE f = wc_family('links', 'forest')) FROM families WHERE f >= (SELECT f FROM families ORDER BY f LIMIT 1);
RESET enable_seqscan;

-- One bound, however often it is repeated; and weights right at their limit.
CREATE AGGREGATE pg_temp.intersection(wcfamily) (SFUNC = wc_intersect, STYPE = wcfamily);
SELECT pg_temp.intersection(wc_restrict_parts(wc_family('VALUES (1, 2)', 'connected_packing'), 2)) FROM generate_series(1, 300);
SELECT wc_count(wc_restrict_parts(wc_family('VALUES (1, 2)', 'connected_packing'), max_weight => 1::bigint << 59,
    weights => 'VALUES (1, 1::bigint << 59), (2, 1::bigint << 59)'));
