-- Paths, cycles, cuts and partitions. The graph is the 4-cycle 10-20-30-40 with the triangle 30-40-50.
\set ECHO none
\i test/data/graphs.sql
\set ECHO all
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never
CREATE TEMP TABLE house AS SELECT 'edges{(10,20),(20,30),(30,40),(10,40),(30,50),(40,50)}'::wcgraph AS g;

SELECT p FROM house, wc_chordless_paths(g, 10, 50) p ORDER BY p;
SELECT p FROM house, wc_chordless_paths(g, target => 10, max_length => 1) p ORDER BY p;
SELECT p FROM house, wc_geodesics(g, source => 10) p ORDER BY p;
SELECT (SELECT count(*) FROM wc_geodesics(g, 10, 10)), (SELECT count(*) FROM wc_geodesics(NULL)) FROM house;
SELECT c FROM house, wc_chordless_cycles(g) c ORDER BY c;
SELECT c, t FROM house, wc_chordless_cycles(g, max_length => 3) c, wc_triangles(g) t;
SELECT wc_geodesics(g, 11) FROM house;
SELECT wc_chordless_cycles(g, -1) FROM house;
SELECT c.* FROM wc_minimal_cuts('edges{(1,2),(2,3),(1,3),(7,8)}') c ORDER BY side;
SELECT wc_refinement(g, $$VALUES (10, 'a'), (20, 'b'), (30, 'a'), (40, 'b'), (50, 'a')$$) FROM house;
SELECT wc_refinement(g, $$VALUES (10, 'a')$$) FROM house;
SELECT count(*) FROM wc_coarsenings('vertices{1,2}', 'VALUES (1, 0), (2, 0)');
-- {5,6} is joined either through {3,4} or through 1 and 2. Adding 2 to the first way is not finest.
SELECT c FROM wc_coarsenings('edges{(1,2),(1,6),(2,4),(2,5),(3,4),(3,6),(4,5)}',
    'VALUES (1, 1), (2, 2), (3, 3), (4, 3), (5, 5), (6, 5)') c ORDER BY c;

-- OEIS A297664 and A068416.
SELECT count(*) FROM wc_chordless_cycles(pg_temp.grid(6));
SELECT count(*) FROM wc_minimal_cuts(pg_temp.grid(5));
