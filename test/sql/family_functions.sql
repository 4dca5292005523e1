-- Making, narrowing and asking families. The graph is mostly the path 1-2-3-4, whose sets can be counted by eye.
\set ECHO none
\i test/data/graphs.sql
\set ECHO all
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never
CREATE TEMP VIEW path (source, target) AS VALUES (1, 2), (2, 3), (3, 4);
CREATE FUNCTION pg_temp.sets(f wcfamily) RETURNS text LANGUAGE sql AS $$
    SELECT string_agg(s::text, ' ' ORDER BY cardinality(s), s) FROM wc_sets(f) s$$;

SELECT kind, elements, wc_count('path', kind) FROM wc_kinds();
SELECT wc_count('path', k) FROM unnest('{" Triangle-Free ","triangle free",ANTICLIQUE,coloring}'::text[]) k;
SELECT wc_count('path', 'conected');
SELECT wc_count('path', 'connected&forest');

SELECT pg_temp.sets(wc_restrict(wc_family('path', 'connected'), 2, 3, including => '{2}', excluding => ARRAY[4]));
SELECT pg_temp.sets(wc_restrict(wc_family('path', 'connected'), including => '{1}', excluding => '{1}')) IS NULL;
SELECT wc_count(wc_restrict(wc_restrict(wc_family('path', 'forest'), min_size => 3), max_size => 2));
SELECT wc_count(wc_restrict(wc_family('path', 'forest'), max_size => 9999999999, including => '{}'));
SELECT wc_restrict(wc_family('path', 'forest'), min_size => -1);
SELECT wc_restrict(wc_family('path', 'forest'), 3, 2);
SELECT wc_restrict(wc_family('path', 'forest'), including => '{9}');
SELECT wc_restrict(wc_family('path', 'forest'), excluding => '{1,NULL}');

-- Rules.
SELECT pg_temp.sets(wc_noncovers($$VALUES ('{1,2}'::int[])$$, universe => '{1,2,3}'));
SELECT pg_temp.sets(wc_closed_sets($$SELECT '{2}' AS conclusion, ' { 1 } ' AS premise UNION ALL VALUES ('{3}', '{}'), ('', NULL)$$));
SELECT pg_temp.sets(wc_horn_models($$VALUES ('{-1,2}'::smallint[]), ('{-2,-3}')$$));
SELECT wc_count(f), (SELECT count(*) FROM wc_rows(f)), (SELECT count(*) FROM wc_sample(f)), (SELECT count(*) FROM wc_best(f))
FROM (VALUES (wc_horn_models($$VALUES ('{1}'::int[]), ('{-1}')$$)), (wc_noncovers($$VALUES ('{}'::int[])$$))) v (f);
SELECT wc_horn_models($$VALUES ('{1,2,-3}'::int[])$$);
SELECT wc_horn_models($$VALUES ('{-1,0}'::int[])$$);
SELECT wc_noncovers($$VALUES ('{1,5}'::int[])$$, '{1,2}');
SELECT wc_noncovers($$VALUES (NULL::int[])$$);
SELECT wc_noncovers($$VALUES ('{{1},{2}}'::int[])$$);
SELECT wc_noncovers($$VALUES ('{Peru}'::text[])$$);
SELECT wc_closed_sets($$VALUES ('{1}'::int[])$$);

-- Intersections. A rule family leaves the other vertices free, and its size bound counts only its own.
SELECT pg_temp.sets(wc_family('path', 'connected') & wc_family('path', 'dissociation'));
SELECT wc_count(wc_family('path', 'forest') & wc_restrict(wc_noncovers($$VALUES ('{1,2}'::int[])$$), min_size => 1));
SELECT wc_family('path', 'forest') & wc_family('path', 'clique_packing');
SELECT wc_family('path', 'clique_packing') & wc_family('path', 'coloring');
SELECT wc_family('path', 'forest') & wc_family('wild_g3', 'forest');
SELECT wc_family('path', 'forest') & wc_noncovers($$VALUES ('{1,5}'::int[])$$);
SELECT s, wc_family('path', 'connected') @> s FROM (VALUES ('{}'::int[]), ('{3,2,2}'), ('{1,3}'), ('{4,5}')) v (s);

-- Parts. The 4×4 grid has 117 tilings by four tetrominoes (OEIS A172477).
SELECT wc_count(f), (SELECT count(*) FROM wc_sets(f))
FROM wc_restrict_parts(wc_family(pg_temp.grid(4), 'connected_packing'), 4, 4, 4, 4) f;
CREATE FUNCTION pg_temp.halves(weights text) RETURNS text LANGUAGE sql AS $$
    SELECT pg_temp.sets(wc_restrict_parts(wc_family('path', 'connected_packing'), 2, 2, 3, 3, weights))$$;
SELECT pg_temp.halves('VALUES (1, 3), (2, 1), (3, 1), (4, 1), (4, 1), (5, NULL)');
SELECT pg_temp.halves($$VALUES ('1', '5.0'), ('2', ' -2'), ('3', '1'), ('4', '2')$$);
SELECT pg_temp.halves('VALUES (1, 3), (2, 1), (3, 1)');
SELECT pg_temp.halves('VALUES (1, 3), (1, 4)');
SELECT pg_temp.halves('VALUES (1, NULL)');
SELECT pg_temp.halves('VALUES (1, 0.5)');
SELECT pg_temp.halves('VALUES (1, 2, 3)');
SELECT wc_restrict_parts(wc_family('path', 'forest'), 2);
SELECT wc_restrict_parts(wc_family('path', 'coloring'), min_weight => 5, max_weight => 4);
SELECT * FROM wc_parts(wc_family('path', 'clique_packing'), '{1,2}');

-- Hulls, lattices and maximal sets.
SELECT wc_hull(f, '{1,3}'), wc_join(f, '{1}', '{4}'), wc_meet(f, '{1,2,3}', '{3,4}') FROM wc_family('path', 'geodesic_convex') f;
SELECT wc_hull(wc_family('path', 'independent'), '{1,2}') IS NULL;
SELECT wc_hull(wc_family('path', 'connected'), '{1}');
SELECT wc_meet(wc_family('path', 'geodesic_convex'), '{1,3}', '{1}');
SELECT * FROM wc_maximal_sets(wc_family('path', 'independent')) ORDER BY 1;
SELECT * FROM wc_maximal_sets(
    wc_restrict_weight(wc_family('path', 'independent'), 'VALUES (1, -1), (2, -2), (3, -1), (4, -2)', min_weight => -2)) ORDER BY 1;
SELECT * FROM wc_maximal_sets(wc_family('path', 'clique_packing')) ORDER BY 1;
SELECT * FROM wc_maximal_sets(wc_family('path', 'connected'));
SELECT * FROM wc_maximal_sets(wc_restrict(wc_family('path', 'forest'), including => '{1}'));

-- Pieces.
SELECT count(*) <= 5, sum(wc_count(p)) FROM wc_split(wc_family('wild_g3', 'chordal'), 5) p;
SELECT wc_split(wc_family('path', 'forest'), 0);

-- The text form.
SELECT wc_restrict_parts(wc_restrict(wc_family('path', 'connected_packing'), 1, including => '{1}'), 2, max_weight => 3);
SELECT f, wc_count(f) FROM CAST('SUBSETS{3,1,2} & if{1}all{2} & never{2,3} & size(..2)' AS wcfamily) f;
SELECT 'tree(edges{(1,2)})'::wcfamily;
SELECT 'forest(edges{(1,2)}) & all{3}'::wcfamily;
SELECT 'forest(edges{(1,2)}) & parts(1..2)'::wcfamily;

-- The meet of two members that interleave.
SELECT wc_meet(wc_family('VALUES (1, 2), (2, 3), (3, 4), (4, 5)', 'forest'), '{2,4,5}', '{1,3,4}');
