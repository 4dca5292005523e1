-- Edges whose keys are not the integers of a column id, and weights that go by such keys.
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never

-- Two lines from 1 to 2, and one on to 3. The cheapest way is A-2 and B, at 3, however the lines are named.
CREATE TEMP TABLE lines (id, source, target, weight) AS VALUES ('B', 2, 3, -1), ('A-2', 2, 1, -2), ('A-1', 1, 2, -5);
\set routes 'wc_family(wc_multigraph(''lines''), ''simple_path'', ''{1,3}'')'
SELECT * FROM wc_elements(:routes);
SELECT wc_names(:routes, '{2,3}');
SELECT best.* FROM unnest(ARRAY['lines', 'SELECT id, weight FROM lines', '{"A-1": -5, "A-2": -2, "B": -1}',
    'VALUES (1, -5), (2, -2), (3, -1)', '{"1": -5, "2": -2, "3": -1}']) weights, wc_best(:routes, 1, weights) best;
SELECT * FROM wc_best(:routes, 1, '{"a-1": -5, "A-2": -2, "B": -1}');
SELECT * FROM wc_best(:routes, 1, 'SELECT source, target, weight FROM lines');
SELECT g, g::text::wcgraph = g, wc_graph_of(wc_family(g, 'matching')) = g,
    g = (SELECT wc_multigraph_agg(id, source, target) FROM lines) FROM wc_multigraph('lines') g;
SELECT wc_multigraph_agg(id, source, target) OVER (ORDER BY id DESC) FROM lines;
-- The labels do not part it from the same graph without them: 3 paths of one edge, and 2 of two.
SELECT wc_count(wc_family(wc_multigraph('lines'), 'simple_path') & 'spanning_forest(multiedges{(1,2),(1,2),(2,3)})');
-- In a simple graph the least label wins.
SELECT wc_graph('lines');
SELECT wc_graph($$SELECT * FROM (VALUES (1.5, 1, 2), (7, 2, 3)) v (id, source, target)$$);
SELECT wc_multigraph($$SELECT * FROM (VALUES ('High St', 1, 2), ('High St', 2, 3)) v (id, source, target)$$);

-- A key that is one edge's label and another's id.
\set mixed '''matching(edges{1:(1,2):"2",2:(2,3):"x"})'''
SELECT * FROM wc_best(:mixed, 1, '{"2": 5, "x": 1}');
SELECT * FROM wc_best(:mixed, 1, 'VALUES (2, 5), (1, 1)');

SELECT 'edges{7:(1,2):"b",-3:(2,3):"a \"1\""}'::wcgraph;
SELECT 'edges{(1,2):"a"}'::wcgraph;
SELECT 'edges{1:(1,2):"a",2:(2,3)}'::wcgraph;
SELECT 'edges{1:(1,2):"a",2:(2,3):"a"}'::wcgraph;
SELECT 'edges{1:(1,2):"a",2:(2,1):"b"}'::wcgraph;

-- A row without a key counts by its ends, but only for an edge that has no row of its own.
\set packings 'wc_family(''VALUES (1,2), (2,3)'', ''clique_packing'')'
SELECT * FROM wc_best(:packings, 1, 'SELECT * FROM (VALUES (1,1,2,5), (2,2,3,7), (NULL,1,2,9)) t (id, source, target, weight)');
SELECT * FROM wc_best(:packings, 1, 'SELECT * FROM (VALUES (NULL,1,2,NULL), (1,1,2,5), (2,2,3,7)) t (id, source, target, weight)');
SELECT * FROM wc_best(:packings, 1, 'SELECT * FROM (VALUES (NULL,1,2,9.5), (2,2,3,7)) t (id, source, target, weight)');
SELECT * FROM wc_best(:packings, 1, 'SELECT * FROM (VALUES (NULL,1,2,9), (NULL,2,1,8), (2,2,3,7)) t (id, source, target, weight)');
SELECT * FROM wc_best(:packings, 1, 'SELECT i AS id, 1 AS source, 2 AS source, 3 AS target, i AS weight FROM generate_series(1, 2) i');

-- From 1 to 2 the cheapest route is the roads 1 and 2, at 2. Numbered anew, they are other roads.
CREATE TEMP TABLE roads (gid, source, target, cost) AS VALUES (1, 2, 3, 1), (2, 1, 3, 1), (3, 1, 2, 100);
SELECT * FROM wc_best(wc_family(wc_multigraph('SELECT gid AS id, * FROM roads'), 'simple_path', '{1,2}'), 1, 'SELECT gid, -cost FROM roads');
SELECT count(*) FROM wc_best(wc_family(wc_multigraph('roads'), 'simple_path', '{1,2}'), 1, 'SELECT gid, -cost FROM roads');
SELECT count(*) FROM wc_best(wc_family('SELECT source, target FROM roads', 'simple_path', '{1,2}'), 1, 'SELECT gid, -cost FROM roads');
SELECT wc_count('SELECT gid AS edge_id, source, target FROM roads', 'matching');
SELECT wc_count('roads', 'clique');

-- One-way streets, as pgRouting marks them.
SELECT wc_count('SELECT 1 AS source, 2 AS target, 1 AS cost, -1 AS reverse_cost', 'clique');
SELECT wc_multigraph($$SELECT 'a' AS source, 'b' AS target, -0.5 AS cost, '3' AS reverse_cost$$);
SELECT wc_graph($$SELECT 1 AS source, 2 AS target, 'Infinity'::float4 AS cost, 'n/a' AS reverse_cost$$),
    wc_graph('SELECT 1 AS source, 2 AS target, -1 AS cost', 'VALUES (3)');

-- A row whose key is the label of an edge with other ends goes by its ends: 1 -- 2 weighs 5, and 2 -- 3 weighs 7.
SELECT wc_names(f, members), weight
FROM wc_family($$SELECT * FROM (VALUES ('a', 1, 2), ('b', 2, 3)) t (id, source, target)$$, 'matching') f,
    wc_best(f, 1, $$  SELECT * FROM (VALUES ('b', 1, 2, 5), ('a', 2, 3, 7)) t (id, source, target, weight)$$);
