-- Terminals, weights, groups and algebra. Each count is small enough to follow from the comment above it.
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never

-- A square 1 2 3 4. Its edges 1 to 4 are (1,2), (1,4), (2,3) and (3,4).
\set square '''edges{(1,2),(2,3),(3,4),(1,4)}''::wcgraph'
-- Any three edges; two ways round; twelve paths in all; one cycle.
SELECT wc_rows(:square, 'spanning_tree');
SELECT s FROM wc_sets(wc_family(:square, 'simple_path', '{3,1}')) s ORDER BY 1;
SELECT wc_count(wc_family(:square, 'simple_path', NULL)), wc_count(wc_family(:square, 'simple_cycle', '{}'));
-- Two routes of two links each: 1 - (1 - 0.81)^2. With nodes that fail: 0.81 × (1 - 0.01).
SELECT round(wc_probability(wc_family(:square, 'linking_edges', '{1,3}'), 0.9)::numeric, 9),
       round(wc_probability(wc_family(:square, 'linking_vertices', '{1,3}'), 0.9)::numeric, 9);
SELECT s FROM wc_minimal_sets(wc_family(:square, 'vertex_cover')) s ORDER BY 1;
SELECT s FROM wc_minimal_sets(wc_restrict(wc_family(:square, 'linking_vertices', '{1,3}'), excluding => '{2}')) s;
SELECT wc_minimal_sets(wc_family(:square, 'forest'));
SELECT wc_family(:square, 'linking_vertices');
SELECT wc_count(wc_family(:square, 'linking_vertices', NULL));
SELECT wc_family(:square, 'simple_path', '{1,2,3}');
SELECT wc_family(:square, 'simple_path', '{1,5}');
SELECT wc_family(:square, 'simple_path', '{1,NULL}');
SELECT wc_family(:square, 'simple_path', '{1,1}');
SELECT wc_family(:square, 'forest', '{1}');
SELECT wc_parts(wc_family(:square, 'matching'), '{1}');

-- Of 0.1, 0.2 and 0.3, the sets {1,2} and {3} weigh 0.3, in whatever type they come.
\set three '''subsets{1,2,3}''::wcfamily'
SELECT type, ARRAY(SELECT s::text FROM wc_sets(wc_restrict_weight(:three,
    format('SELECT i, (i / 10.0)::%s FROM generate_series(1, 3) i', type), 0.3, 0.3)) s ORDER BY 1)
FROM unnest('{numeric,float8,float4,text}'::text[]) type;
-- The size of the numbers does not matter, and a bound between two totals is exact.
SELECT wc_restrict_weight(:three, '{"1": 2e20, "2": -4e20, "3": 6e20}', -1, 7.9e20);
SELECT wc_count(wc_restrict_weight(:three, '{"1": 1000000, "2": 1e-20, "3": 5}', 1000000.00000000000000000001, 1000005));
SELECT wc_count(wc_restrict_weight(:three, 'VALUES (1, 1), (2, 2), (3, 4)', 2.1, 2.9)),
       wc_count(wc_restrict_weight(:three, 'VALUES (1, 1), (2, 2), (3, 4)', '-Infinity', 1e100));
-- Beyond any float8. The sets of at most one; those of 1e400 and 2e400; and all but the empty one.
SELECT wc_count(wc_restrict_weight(:three, 'VALUES (1, 1e-400), (2, 1e-400), (3, 1e-400)', 0, 1e-400)),
       wc_count(wc_restrict_weight(:three, '{"1": 1e400, "2": 2e400, "3": 4e400}', 1, 2.9e400)),
       wc_count(wc_restrict_weight(:three, '{"1": -10, "2": -200, "3": -3000}', max_weight => -1e-9000));
SELECT * FROM wc_best(:three, 1, '{"1": 1e-400, "2": 1, "3": 1}');
SELECT wc_restrict_weight(:three, 'VALUES (1, 1), (2, 2)', 0, 1);
SELECT wc_restrict_weight(:three, 'VALUES (1, 1), (2, 2), (3, NULL)', 0, 1);
SELECT wc_restrict_weight(:three, $$VALUES (1, 1), (2, 2), (3, 'NaN'::numeric)$$, 0, 1);
SELECT wc_restrict_weight(:three, 'VALUES (1, 1e30), (2, 1e-30), (3, 1)', 0, 1);
SELECT wc_restrict_weight(:three, NULL, 2, 1);
SELECT wc_restrict_weight(:three, NULL, 'NaN');
-- One of 1 and 2, with or without 3.
SELECT wc_count(wc_restrict_among(:three, '{2,1,2}', 1, 1));
SELECT wc_restrict_among(:three, '{4}', 1);
SELECT wc_restrict_among(:three, '{1}', 2, 1);

-- The square has 12 connected packings: whole, 6 in two parts, 4 in three and 1 in four. Opposite corners share a part
-- in the whole one and where one of the other two is alone.
\set packings 'wc_family(' :square ', ''connected_packing'')'
SELECT wc_count(wc_together(:packings, '{1,3}')), wc_count(wc_apart(:packings, '{1,3}')), wc_count(wc_apart(:packings, '{1,2,3,4}'));
-- Halves only; then with 1 and 3 vertices too, just at the ends of the range; and no thirds.
SELECT wc_count(wc_balance(:packings, 2, 0.49)), wc_count(wc_balance(:packings, 2, 0.5)), wc_count(wc_balance(:packings, 3, 0.1));
-- The mean is 0.5, which only {1,4} and {2,3} weigh.
SELECT wc_sets(wc_balance(:packings, 2, 0, 'SELECT i, i / 10.0 FROM generate_series(1, 4) i'));
-- Floats with all their digits. Of a path cut in two, the left part is 7597, 7597, 10098 or 13198 of 17198.
SELECT wc_count(wc_balance(wc_family('VALUES (1,2), (2,3), (3,4), (4,5)', 'connected_packing'), 2, 0.2,
    'VALUES (1, 7597.232098224126::float8), (2, 0.0012345678901234), (3, 2500.5), (4, 3100.25), (5, 4000)'));
-- The thirtieth digit decides: only {1,4} and {2,3} weigh alike.
SELECT f, f::text::wcfamily = f, wc_sets(f)
FROM wc_balance(:packings, 2, 0, '{"1": 1.00000000000000000000000000001, "2": 1.00000000000000000000000000001, "3": 1, "4": 1}') f;
SELECT wc_count(wc_balance(:packings, 2, 5)), wc_count(wc_balance(:packings, 2, 'Infinity'));
SELECT wc_balance(:packings, 0, 0.1);
SELECT wc_balance(:packings, 2, -0.1);
SELECT wc_balance(:packings, 2, NULL);
SELECT wc_balance(wc_family(:square, 'matching'), 2, 0.1);
SELECT wc_together(:packings, '{1,5}');
SELECT wc_apart(wc_family(:square, 'connected'), '{1,2}');

-- Of the 16 sets, the two diagonals are not connected. The 7 independent ones and the 9 cliques share 5.
SELECT wc_count(c | i), wc_count(c - i), wc_count(i - c), wc_count(i | k), wc_count(wc_except(wc_union(i, k), i & k))
FROM wc_family(:square, 'connected') c, wc_family(:square, 'independent') i, wc_family(:square, 'clique') k;
SELECT wc_family(:square, 'independent') | wc_family(:square, 'clique') | wc_restrict(wc_family(:square, 'forest'), 3);
SELECT wc_family(:square, 'connected') | wc_family(:square, 'matching');
SELECT wc_family(:square, 'connected') - wc_family('VALUES (1, 2)', 'connected');
SELECT wc_family(:square, 'matching') | wc_family('VALUES (1, 2), (3, 4)', 'matching');
SELECT wc_family(:square, 'connected') - 'subsets{5}'::wcfamily;
-- Two negated unions, which only the text form keeps apart. Of the 16 sets of three or more, those that are not
-- convex: all but {1,4,5}, {3,4,5}, {1,2,3,4} and the whole.
SELECT wc_count('vertex_sets(edges{(1,2),(2,3),(3,4),(4,1),(4,5)}) & not(monophonic_convex(same)) & not(size(1..2))');
-- Exactly one of 1 and 2; a clause that always holds asks nothing.
SELECT s FROM wc_sets(wc_models($$VALUES ('{1,2}'::int[]), ('{-1,-2}'), ('{1,-1}')$$)) s ORDER BY 1;

-- A thousand single sets, one more, and fifty-one levels.
CREATE AGGREGATE pg_temp.union_of(wcfamily) (SFUNC = wc_union, STYPE = wcfamily);
CREATE TEMP TABLE many AS
SELECT pg_temp.union_of(wc_restrict_weight('subsets{1,2,3,4,5,6,7,8,9,10}',
    'SELECT i, 1 << i - 1 FROM generate_series(1, 10) i', total, total)) AS f
FROM generate_series(1, 1000) total;
SELECT wc_count(f), f::text::wcfamily = f FROM many;
SELECT f | 'subsets{1}' FROM many;
SELECT wc_count(('subsets{1} & ' || repeat('not(', 50) || 'all{1}' || repeat(')', 50))::wcfamily);
SELECT ('subsets{1} & ' || repeat('not(', 1000000))::wcfamily;
