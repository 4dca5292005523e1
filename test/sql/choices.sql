-- Questions on which the first choice of a method matters. Each would take long or fail by the wrong one.
\set ECHO none
\i test/data/graphs.sql
\set ECHO all
SET wcenum.max_memory = '64MB';

-- One huge penalty. The best set is that of the graph without its vertex.
CREATE TEMP VIEW tangle AS SELECT v AS source, (v * k + 1) % 120 AS target FROM generate_series(0, 119) v, generate_series(2, 5) k
WHERE v <> (v * k + 1) % 120;
SELECT round(weight::numeric, 3) AS weight
FROM wc_best(wc_family('tangle', 'independent'), 1, 'SELECT i, CASE WHEN i = 5 THEN -1e9 ELSE 1 + i / 7.0 END FROM generate_series(0, 119) i');

-- A first cycle of a wide graph, before any table is filled.
CREATE TEMP VIEW radio AS WITH p AS (SELECT i, (i * i * 37 + i * 11) % 1009 AS x, (i * i * 53 + i * 71) % 1013 AS y FROM generate_series(1, 200) i)
SELECT a.i AS source, b.i AS target FROM p a JOIN p b ON a.i < b.i AND (a.x - b.x) ^ 2 + (a.y - b.y) ^ 2 < 130 ^ 2;
SELECT cardinality(s) >= 3 AND f @> s AS is_cycle FROM wc_family('radio', 'simple_cycle') f, LATERAL (SELECT wc_sets(f) LIMIT 1) first (s);

-- From a corner of a large grid there are 2, 4 and 10 paths of one, two and three edges.
SELECT wc_count(f), (SELECT e FROM wc_explain(f) e WHERE e LIKE 'simplified%')
FROM wc_restrict(wc_family(pg_temp.grid(100), 'simple_path', '{1}'), max_size => 3) f;

-- A coloring of a narrow graph, whose complement is wide.
SELECT f @> s AS is_coloring, (SELECT count(*) <= 4 FROM wc_parts(f, s)) AS has_four_colors
FROM wc_restrict_parts(wc_family(pg_temp.grid(9), 'coloring'), max_parts => 4) f, wc_sample(f, 2) s;

-- A chain of 3000 variables that imply each other is one variable.
SELECT wc_count(f), (SELECT e FROM wc_explain(f) e WHERE e LIKE 'simplified%')
FROM wc_models('SELECT ARRAY[-i, i % 3000 + 1] FROM generate_series(1, 3000) i') f;

-- wc_explain promises nothing that hangs on weights that it is not given, or on how rare the members are.
SELECT regexp_replace(e, '[0-9].*', '') AS line
FROM wc_explain(wc_balance(wc_family(pg_temp.grid(8), 'connected_packing'), 4, 0.001, 'SELECT i, 1000 + i * i * 7919 % 997 FROM generate_series(1, 64) i'), 'sample') e
WHERE e ~ '^(estimated cost|due to)';
SELECT e FROM wc_explain(wc_family('SELECT v, (v * k + 1) % 601 FROM generate_series(0, 600) v, generate_series(2, 5) k WHERE v <> (v * k + 1) % 601', 'vertex_cover'), 'best') e
WHERE e LIKE 'assuming%';

-- It takes every question.
SELECT question, (SELECT count(*) >= 4 FROM wc_explain(wc_family(pg_temp.grid(3), kind), question)) AS is_explained
FROM (VALUES ('sets', 'forest'), ('maximal', 'independent'), ('Minimal', 'dominating'), ('estimate', 'forest'), ('optimize', 'forest')) v (question, kind);
SELECT wc_explain(wc_family(pg_temp.grid(3), 'forest'), 'circuit');

-- A method keeps the name that it had.
SET wcenum.method = branch_and_reduce;
SELECT weight FROM wc_best(wc_family(pg_temp.grid(3), 'independent'));
