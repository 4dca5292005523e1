-- Digraphs, routes in the order of travel, and the cheapest sets.
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never

-- Without a key, arcs are numbered by their ends and repeats merge. Opposite arcs never do.
SELECT wc_digraph('VALUES (3, 1), (1, 2), (2, 1), (1, 2), (4, NULL)');
SELECT wc_count(wc_digraph('VALUES (3, 1), (1, 2), (2, 1), (1, 2)'), 'simple_cycle');
SELECT wc_digraph('VALUES (1, 2), (2, 2)');
CREATE TEMP TABLE links (gid, source, target) AS VALUES (7, 'b', 'a'), (5, 'b', 'a'), (6, 'a', 'c'), (6, 'a', 'c');
SELECT g, wc_reverse(g), wc_undirected(g) FROM wc_digraph('links'::regclass) g;
SELECT wc_digraph_agg(gid, source, target) = wc_digraph('links'), wc_digraph_agg(source, target) FROM links;
SELECT wc_digraph_agg(source, target) FROM links WHERE false;
SELECT * FROM wc_edges(wc_digraph('links'));
SELECT * FROM wc_elements(wc_family(wc_digraph('links'), 'simple_path'));
SELECT wc_names(wc_family('links', 'acyclic_edges'), '{5,6}');
SELECT wc_dot(wc_digraph('VALUES (2, 1)'));
SELECT wc_digraph('SELECT * FROM (VALUES (1, 1, 2), (1, 2, 1)) v (id, source, target)');
SELECT wc_digraph('SELECT * FROM (VALUES (1, 1, 2), (NULL, 2, 1)) v (id, source, target)');

-- Text, in which parallel arcs need ids and the first terminal stays first.
SELECT 'arcs{(2,1),(2,1)}'::wcgraph, 'ARCS {2:(2,1), 1:(2,1)}'::wcgraph, 'arcs{(1,2)}'::wcgraph = 'edges{(1,2)}';
SELECT 'steiner_tree(arcs{(3,1),(3,2)}) terminals{3,2,1,3}'::wcfamily;
SELECT 'clique(arcs{(1,2)})'::wcfamily;

-- As pgRouting reads it.
CREATE TEMP TABLE ways (id, source, target, cost, reverse_cost, probability) AS VALUES
    (1, 1, 2, 1, 10, 0.5), (2, 2, 3, 2, -1, 0.5), (3, 1, 3, -1, 4, 0.5), (4, 3, 4, -1, -1, 0.5);
SELECT wc_digraph('ways');
SELECT * FROM wc_cheapest(wc_family(wc_digraph('ways'), 'simple_cycle'), 5, 'ways');
SELECT * FROM wc_best(wc_family(wc_digraph('ways'), 'simple_cycle'), 1, 'ways');
SELECT wc_sets(wc_restrict_weight(wc_family(wc_digraph('ways'), 'simple_cycle'), 'ways', max_weight => 7));
SELECT * FROM wc_cheapest(wc_family(wc_undirected(wc_digraph('ways')), 'simple_path', '{1,3}'), 5, 'ways');
-- From 2 to 1 in one step or in two: 1 - (1/2)(3/4).
SELECT wc_probability(wc_family(wc_digraph('ways'), 'linking_edges', '{2,1}'), 'ways');
SELECT * FROM wc_cheapest(wc_family(wc_digraph('ways'), 'simple_cycle'), 5, 'SELECT id, cost FROM ways');
CREATE TEMP VIEW keyless AS SELECT source, target, cost, reverse_cost FROM ways;
SELECT * FROM wc_cheapest(wc_family(wc_digraph('keyless'), 'simple_cycle'), 5, 'keyless');
CREATE TEMP VIEW named AS SELECT 'w' || id AS id, source, target, cost, reverse_cost FROM ways;
SELECT g, cost FROM wc_digraph('named') g, wc_cheapest(wc_family(g, 'simple_cycle'), 1, 'named');
SELECT wc_digraph('SELECT 0 AS id, 1 AS source, 2 AS target, 1 AS cost, 1 AS reverse_cost');
SELECT wc_digraph('SELECT 1 AS id, 1 AS source, 2 AS target, 1 AS cost, NULL::int AS reverse_cost');

-- Three of the streets of a 5 by 5 town are one-way, which leaves 3728 of its 8512 routes.
CREATE TEMP TABLE town AS
SELECT v AS source, w AS target, 1 AS cost, CASE WHEN w = v + 1 AND (v - 1) / 5 % 2 = 0 THEN -1 ELSE 1 END AS reverse_cost
FROM generate_series(1, 25) v, LATERAL (VALUES (v + 1), (v + 5)) n (w) WHERE w <= 25 AND (w = v + 5 OR v % 5 > 0);
SELECT wc_count(wc_family(wc_digraph('town'), 'simple_path', '{1,25}'));
-- 482 rings of three to six transfers.
SELECT wc_count(wc_digraph('SELECT v, (v * k + k * k) % 200 FROM generate_series(0, 199) v, unnest(ARRAY[3, 7, 11]) k'),
    'simple_cycle', 3, 6);

-- A star's closed sets are one row, or two if very many leaves point at its center. Free choices of parents are one too.
SELECT wc_rows('SELECT 0, v FROM generate_series(1, 5) v', 'successor_closed');
SELECT wc_rows('SELECT v, 0 FROM generate_series(1, 5) v', 'successor_closed');
SELECT count(*) FROM wc_rows('SELECT 0, v FROM generate_series(1, 500) v', 'successor_closed');
SELECT count(*) FROM wc_rows('SELECT v, 0 FROM generate_series(1, 500) v', 'successor_closed');
SELECT wc_rows(wc_digraph('SELECT a, b FROM generate_series(1, 4) a, generate_series(a + 1, 4) b'), 'spanning_tree');
-- Cayley: 30^28 trees from each root.
SELECT wc_count(wc_family(g, 'spanning_tree', '{7}')) = 30::numeric ^ 28, wc_count(g, 'spanning_tree') = 30::numeric ^ 29
FROM wc_digraph('SELECT a, b FROM generate_series(1, 30) a, generate_series(1, 30) b WHERE a <> b') g;

-- Families of a digraph and of its skeleton combine: a path of one arc is a matching.
SELECT wc_count(wc_family(g, 'simple_path') & wc_family(wc_undirected(g), 'matching')) FROM wc_digraph('links') g;
SELECT wc_family(wc_digraph('links'), 'simple_path') & wc_family(wc_graph('SELECT source, target FROM links'), 'matching');

-- What cannot follow arcs says so, and what must says so too.
SELECT wc_family(wc_digraph('links'), 'clique');
SELECT wc_family(wc_graph('VALUES (1, 2)'), 'antichain');
SELECT wc_family(wc_digraph('links'), 'antichian');
SELECT wc_family(wc_digraph('links'), 'spanning_tree', '{1,2}');
SELECT wc_count(wc_family(g, 'simple_path', '{1,1}')), wc_count(wc_family(g, 'linking_edges', '{1,1}'))
FROM wc_digraph('links') g;
\set VERBOSITY terse
SELECT wc_components(wc_digraph('links'));
SELECT wc_complement(wc_digraph('links'));
SELECT wc_chordless_paths(wc_digraph('links'));
SELECT wc_chordless_cycles(wc_digraph('links'));
SELECT wc_triangles(wc_digraph('links'));
SELECT wc_refinement(wc_digraph('links'), 'VALUES (1, 1), (2, 1), (3, 1)');
SELECT wc_coarsenings(wc_digraph('links'), 'VALUES (1, 1), (2, 1), (3, 1)');
SELECT wc_reverse('edges{(1,2)}');
SELECT wc_strong_components('edges{(1,2)}');

-- Routes.
SELECT vertex FROM wc_family('VALUES (5,2), (2,9), (9,1), (1,7), (7,3)', 'simple_path', '{5,3}') f, wc_sets(f) s, wc_route(f, s, 5);
CREATE TEMP TABLE kite AS SELECT wc_family(g, 'simple_cycle') AS arcs, wc_family(wc_undirected(g), 'simple_cycle') AS edges
FROM (VALUES ('arcs{1:(1,3),2:(3,2),3:(2,1),4:(3,4),5:(4,3),6:(5,6),7:(1,2)}'::wcgraph)) v (g);
SELECT r.* FROM kite, wc_route(arcs, '{1,2,3}') r;
SELECT r.* FROM kite, wc_route(edges, '{1,2,3}', 3) r;
SELECT r.* FROM kite, wc_route(arcs, '{5,4}', 4) r;
SELECT r.* FROM kite, wc_route(arcs, '{5,2}') r;
SELECT count(*) FROM kite, wc_route(arcs, NULL);
SELECT r.* FROM kite, wc_route(arcs, '{5,2}', 2) r;
SELECT r.* FROM kite, wc_route(edges, '{5,2}', 3) r;
SELECT r.* FROM kite, wc_route(arcs, '{1,2,7}') r;
SELECT r.* FROM kite, wc_route(arcs, '{1,2,4}') r;
SELECT r.* FROM kite, wc_route(arcs, '{1,2,3,6}') r;
SELECT r.* FROM kite, wc_route(arcs, '{}') r;
SELECT r.* FROM kite, wc_route(arcs, '{8}') r;
SELECT wc_route(wc_family('links', 'acyclic'), '{1}');

-- The cheapest sets of any family. Without costs each element has 1.
SELECT * FROM wc_cheapest(wc_family('VALUES (1, 2), (2, 3)', 'vertex_cover'));
SELECT * FROM wc_cheapest(wc_family('VALUES (1, 2), (2, 3)', 'vertex_cover'), 2,
    'SELECT * FROM (VALUES (1, -1, 0), (2, 5, 0), (3, 2.5, 0)) v (id, weight, other)');
SELECT * FROM wc_cheapest(wc_family('VALUES (1, 2)', 'vertex_cover'), 1, 'VALUES (1, 1)');
