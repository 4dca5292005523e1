-- Counts, and the other questions that list nothing.
\set ECHO none
\i test/data/graphs.sql
\set ECHO all
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never
CREATE FUNCTION pg_temp.path(n int) RETURNS wcgraph STABLE LANGUAGE sql AS
    'SELECT wc_graph_agg(i, i + 1) FROM generate_series(1, n - 1) i';

-- Fibonacci's 102nd number; OEIS A006506, A059525 with the empty set, A145835 and A207993.
SELECT wc_count(wc_family(pg_temp.path(100), 'independent'));
SELECT wc_count(wc_family(pg_temp.grid(8), 'independent')), wc_count(wc_family(pg_temp.grid(6), 'connected')),
    wc_count(wc_family(pg_temp.grid(5), 'connected_packing')),
    wc_count(wc_restrict_parts(wc_family(pg_temp.grid(5), 'coloring'), max_parts => 3));
-- OEIS A232833.
SELECT * FROM wc_count_by_size(wc_family(pg_temp.grid(4), 'independent'));

-- Of the triples of 900 vertices, take away those on each of 1740 edges, and put back the 5044 paths.
SELECT wc_count(wc_restrict(wc_family(pg_temp.grid(30), 'independent'), 3, 3)), 900 * 899 * 898 / 6 - 1740 * 898 + 5044;
-- With no vertex there is no part to weigh. No number of parts is both 3 and 4.
SELECT wc_count(wc_restrict_parts(wc_family('edges{}'::wcgraph, 'clique_packing'), max_weight => -1)),
    wc_count(wc_restrict_parts(wc_restrict_parts(wc_family(pg_temp.grid(3), 'connected_packing'), 3, 3), 4, 6));

-- The independent sets of the path 1-2-3 are {}, {1}, {2}, {3} and {1,3}.
CREATE TEMP TABLE small AS SELECT wc_family(pg_temp.path(3), 'independent') AS f;
SELECT q.* FROM small, wc_frequencies(f) q;
SELECT q.* FROM small, wc_frequencies(wc_restrict(f, min_size => 2)) q;
SELECT b.* FROM small, wc_best(f) b;
SELECT b.* FROM small, wc_best(f, 9, 'VALUES (1, 2), (2, 2.5), (3, -1)') b;
SELECT round(wc_probability(f, 0.5)::numeric, 12), wc_probability(f, 0), wc_probability(f, 1),
    round(wc_probability(f, 'VALUES (1, 1), (2, 0.25), (3, 0.9)')::numeric, 12) FROM small;
SELECT count(DISTINCT s), count(*), bool_and(f @> s) FROM small, wc_sample(f, 500, seed => 1) s;
SELECT ARRAY(SELECT wc_sample(f, 40, 7)::text) = ARRAY(SELECT wc_sample(f, 40, 7)::text),
    ARRAY(SELECT wc_sample(f, 40, 7)::text) = ARRAY(SELECT wc_sample(f, 40, 8)::text),
    ARRAY(SELECT wc_sample(f, 40)::text) = ARRAY(SELECT wc_sample(f, 40)::text) FROM small;
-- Weights by label.
SELECT wc_labels(g, members), weight FROM wc_graph($$VALUES ('a', 'b'), ('b', 'c')$$) g,
    wc_best(wc_family(g, 'independent'), weights => $$VALUES ('a', 1), ('b', 5), ('c', 1)$$);
-- The odds here are far outside a float8, and the chance is not.
SELECT round(wc_probability(wc_family(pg_temp.path(3000), 'forest'), 0.999)::numeric, 9);

SELECT b.* FROM small, wc_best(f, -1) b;
SELECT b.* FROM small, wc_best(f, 1, $$VALUES (1, 'NaN'::float8)$$) b;
SELECT b.* FROM small, wc_best(f, 1, 'VALUES (1, 1e308), (2, 1e308), (3, 0)') b;
SELECT wc_probability(f, 1.5) FROM small;
SELECT wc_probability(f, 'NaN'::float8) FROM small;
SELECT wc_probability(f, 'VALUES (1, 50)') FROM small;

-- The choice of a method.
SELECT (SELECT wc_explain(f) LIMIT 1) FROM (VALUES
    (wc_family(pg_temp.grid(5), 'forest')), (wc_family(pg_temp.grid(5), 'metric')),
    (wc_restrict(wc_family(pg_temp.grid(30), 'connected'), max_size => 4)),
    (wc_restrict(wc_family(pg_temp.grid(30), 'forest'), max_size => 4))) v (f);

-- Past the memory limit comes another method. K20 has 2^20 connected sets, which no table this small holds.
SET wcenum.max_memory = '256kB';
SELECT wc_count(wc_family(wc_complement('vertices{1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20}'), 'connected'));
SELECT wc_complement(pg_temp.grid(20));
RESET wcenum.max_memory;

-- Only the whole path: 2^-1101 and 2^-1030, for which a float8 has no digits and few. A true 0 gets no warning.
SELECT wc_probability(wc_restrict(wc_family(pg_temp.path(1101), 'connected'), 1101), 0.5);
SELECT wc_probability(wc_restrict(wc_family(pg_temp.path(1030), 'connected'), 1030), 0.5) * 2 ^ 1000 = 2 ^ -30;
SELECT wc_probability(wc_restrict(wc_family(pg_temp.path(1101), 'clique'), 3), 0.5);
SELECT wc_probability('subsets{1} & all{1}', '1e-400'::text);
