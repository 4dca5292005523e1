-- The worked examples of Wild's paper. Each number is the paper's, or the bound is its number of rows.
\set ECHO none
\i test/data/graphs.sql
\set ECHO all
-- 2.1: the noncovers of family (1) are 431.
CREATE TEMP TABLE family_1 (members int[]);
INSERT INTO family_1 VALUES ('{1,2,4,5}'), ('{1,2,4,7,8,9}'), ('{2,5,8,9}'), ('{2,3,6,9}');
SELECT sum(wc_cardinality(r)), count(*) <= 5 AS few_rows FROM wc_rows(wc_noncovers('family_1')) r;
-- 3: so are the models of its Horn formula (3).
SELECT wc_count(wc_horn_models('SELECT ARRAY(SELECT -unnest(members)) FROM family_1'));
-- 6.1.1: they are the chordal sets of G3, whose long chordless cycles are that family.
SELECT sum(wc_cardinality(r)), count(*) <= 5 AS few_rows FROM wc_rows('wild_g3', 'chordal') r;
SELECT count(*) FROM (SELECT wc_sets('wild_g3', 'chordal') INTERSECT SELECT wc_sets(wc_noncovers('family_1'))) s;
SELECT ARRAY(SELECT unnest(c) ORDER BY 1) FROM wc_chordless_cycles(wc_graph('wild_g3')) c ORDER BY 1;
SELECT * FROM wc_best(wc_family('wild_g3', 'chordal'));
-- 10.1: G6 has 14 triangles, and 110 triangle-free sets.
SELECT count(*) FROM wc_triangles(wc_graph('wild_g6'));
SELECT sum(wc_cardinality(r)), count(*) <= 9 AS few_rows FROM wc_rows('wild_g6', 'triangle_free') r;
-- 8.2.1: of the 441 clique packings of G4, one has 9 edges.
SELECT wc_count('wild_g4', 'clique_packing'), sum(wc_cardinality(r)) FROM wc_rows('wild_g4', 'clique_packing') r;
SELECT s, p.* FROM wc_sets('wild_g4', 'clique_packing', min_size => 9) s, wc_parts(wc_family('wild_g4', 'clique_packing'), s) p;
-- 10.3: G7 has chordless cycles of 4, 5, 6, 7 and 7 vertices, and 1190 connected packings.
SELECT cardinality(c) FROM wc_chordless_cycles(wc_graph('wild_g7')) c ORDER BY 1;
SELECT sum(wc_cardinality(r)), count(*) <= 29 AS few_rows FROM wc_rows('wild_g7', 'connected_packing') r;
-- Table 1, row r6: 54 sets.
SELECT wc_pattern(r, '{1,2,3,4,5,6,7,8,9}'), wc_cardinality(r)
FROM (VALUES ('[all{2,9} free{7} atmost(1){1,4} atmost(1){5,8} atmost(1){3,6}]'::wcrow)) v (r);
-- 9.5, corrected: on a 4-cycle, {1,3},{2},{4} has two finest coarsenings.
SELECT c, array_agg(p.vertices::text ORDER BY p.part)
FROM CAST('edges{(1,2),(2,3),(3,4),(4,1)}' AS wcgraph) g,
    wc_coarsenings(g, 'VALUES (1, 1), (2, 2), (3, 1), (4, 4)') c, wc_parts(wc_family(g, 'connected_packing'), c) p
GROUP BY c ORDER BY c;
