-- Best routes, tours and trees on graphs that tables and plain search cannot take.
\set ECHO none
\i test/data/graphs.sql
\set ECHO all
\pset format unaligned

-- The shortest tour of 20 towns is 4179, by Held and Karp's recurrence.
CREATE TEMP TABLE towns AS
WITH p AS (SELECT i, (i * i * 37 + i * 11) % 1009 AS x, (i * i * 53 + i * 71) % 1013 AS y FROM generate_series(1, 20) i)
SELECT a.i AS source, b.i AS target, round(sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2))::int AS cost FROM p a JOIN p b ON a.i < b.i;
SELECT cost, cardinality(members) FROM wc_cheapest(wc_restrict(wc_family('towns', 'simple_cycle'), 20), 1, 'towns');

-- The cheapest reserve in one piece that meets its target is 127, by an integer program with directed cuts.
CREATE TEMP TABLE site AS
SELECT i AS id, 1 + (i * i * 7 + i * 3) % 9 AS cost, CASE WHEN (i * i * 5 + i * 11) % 7 < 2 THEN 1 + i % 5 ELSE 0 END AS worth
FROM generate_series(1, 400) i;
SELECT cost, (SELECT sum(worth) >= 207 FROM site WHERE id = ANY (members)) AS meets_target
FROM wc_cheapest(wc_restrict_weight(wc_family(pg_temp.grid(20), 'connected'), 'SELECT id, worth FROM site', min_weight => 207),
                 1, 'SELECT id, cost FROM site');

-- On a chessboard of 3600 squares, four cycles of four edges pass an inner square, and twelve of six edges.
CREATE TEMP TABLE board AS SELECT pg_temp.grid(60) AS g;
SELECT cost, count(*) FROM board, wc_cheapest(wc_family(g, 'simple_cycle', '{1830}'), 17) GROUP BY 1 ORDER BY 1;
-- Dominoes cover it; and a tree on three corners needs the two sides between them.
SELECT weight FROM board, wc_best(wc_family(g, 'matching'), 2);
SELECT cost FROM board, wc_cheapest(wc_family(g, 'steiner_tree', '{1,60,3600}'));
-- Between squares that are 3 and 4 steps apart there are C(7, 3) shortest paths.
SELECT wc_count(wc_restrict(wc_family(g, 'simple_path', '{1830,2014}'), max_size => 8)) FROM board;
