-- Edge tables as people keep them. Where a result is not shown in full, it is the path 1-2-3.
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never

-- Both directions, repeats and loops: 4 connected sets and 4 forests. A triangle with a loop: 5 clique packings.
CREATE TEMP VIEW untidy (source, target) AS VALUES (1, 1), (2, 2), (1, 2), (2, 1), (1, 2);
SELECT wc_graph('untidy'), wc_count('untidy', 'connected'), wc_count('untidy', 'forest');
SELECT wc_count('VALUES (1, 2), (2, 3), (3, 1), (2, 2)', 'clique_packing');

-- No edges: the empty set alone, or nothing for a kind that needs an edge.
SELECT DISTINCT wc_count(f), ARRAY(SELECT wc_rows(f)), ARRAY(SELECT wc_sets(f)::text)
FROM wc_kinds(), wc_family('SELECT * FROM untidy WHERE false', kind) f;
-- An isolated vertex, three ways: 5 connected and 6 independent sets.
SELECT g, wc_count(wc_family(g, 'connected')), wc_count(wc_family(g, 'independent'))
FROM (VALUES (wc_graph('VALUES (1, 2)', 'VALUES (3)')), (wc_graph('VALUES (1, 2), (NULL, 3), (NULL, NULL)')),
    (wc_graph('VALUES (1, 2)', 'SELECT 9 AS size, 3 AS id'))) v (g);

-- Keys.
SELECT wc_graph('VALUES (0, -7), (-7, 9223372036854775807), (-9223372036854775808, 0)');
SELECT wc_sets('VALUES (-9223372036854775808, 9223372036854775807)', 'clique', 2);
CREATE DOMAIN pg_temp.node AS smallint;
SELECT wc_graph(format('SELECT a::%s, b::%s FROM (VALUES (1, 2), (2, 3)) v (a, b)', s, t))
FROM (VALUES ('smallint', 'bigint'), ('numeric(9,2)', 'real'), ('float8', 'pg_temp.node'), ('text', 'int'),
    ('char(4)', 'varchar')) types (s, t);
SELECT wc_graph($$VALUES ('001', ' 2'), (' 2', '+3 '), ('', '  '), (NULL, '001')$$);
SELECT wc_graph($$VALUES ('7', '8'), ('007', '8')$$);
SELECT count(*) FROM wc_vertices(wc_graph($$VALUES ('source', 'target') UNION SELECT i::text, '0' FROM generate_series(1, 9) i$$));
SELECT wc_graph('VALUES (1.5, 2.0), (1.50, 3)');
SELECT wc_graph($$VALUES ('NaN'::float8, 1)$$);
SELECT wc_graph($$VALUES ('b0000000-0000-0000-0000-000000000000'::uuid, 'a0000000-0000-0000-0000-000000000000'::uuid)$$);
SELECT wc_graph($$VALUES ('東京', 'Αθήνα'), ('say "hi"', 'back\slash')$$);
SELECT wc_graph($$VALUES ('Peru', 'Chile'), ('peru ', 'Chile'), ('CHILE', 'Peru')$$);

-- Edge ids.
SELECT wc_graph('SELECT * FROM (VALUES (30, 1, 2), (10, 2, 1), (5, 3, 2), (5, 3, 3)) v (id, source, target)');
SELECT wc_graph($$SELECT * FROM (VALUES ('30', 1, 2), (' 5', 3, 2)) v (id, a, b)$$);
SELECT wc_graph($$SELECT * FROM (VALUES ('e1', 1, 2), ('e2', 3, 2)) v (id, a, b)$$);
SELECT wc_graph('SELECT * FROM (VALUES (1, 1, 2), (2, 2, 1), (2, 2, 3)) v (id, source, target)');
SELECT wc_graph('SELECT * FROM (VALUES (1, 1, 2), (NULL, 2, 3)) v (id, source, target)');

-- Columns.
SELECT wc_graph(format('SELECT 0.5 AS cost, * FROM (VALUES (1, 2), (2, 3)) v (%I, %I)', s, t))
FROM (VALUES ('Source', 'TARGET'), ('src', 'dst'), ('from', 'to')) names (s, t);
SELECT wc_graph('SELECT 1 AS a, 2 AS b, 3 AS "c c"');
SELECT wc_graph('SELECT 1 AS source, 2 AS "Source", 3 AS target');
SELECT wc_graph('untidy', 'untidy');

-- Relations.
CREATE SCHEMA "Odd Schema";
CREATE TABLE "Odd Schema"."My Edges" (gone int, source int, target int) PARTITION BY LIST (source);
CREATE TABLE "Odd Schema".one PARTITION OF "Odd Schema"."My Edges" FOR VALUES IN (1);
CREATE TABLE "Odd Schema".two PARTITION OF "Odd Schema"."My Edges" DEFAULT;
ALTER TABLE "Odd Schema"."My Edges" DROP gone;
INSERT INTO "Odd Schema"."My Edges" VALUES (1, 2), (2, 3);
CREATE TEMP TABLE "Mixed" AS TABLE "Odd Schema"."My Edges";
CREATE TEMP VIEW "two words" AS TABLE "Mixed";
CREATE TEMP VIEW "select" AS TABLE "Mixed";
SELECT wc_graph(relation) FROM unnest(ARRAY[
    '"Odd Schema"."My Edges"', ' pg_temp."Mixed" ', 'Mixed', 'two words', 'SELECT', '"Mixed"'::regclass::text,
    'TABLE "Mixed";', E'-- the path\nWITH e AS (TABLE "Mixed") /* all of it; */ SELECT * FROM e; -- done', '(VALUES(1,2),(2,3))'
]) relation;
SELECT wc_graph('no_such_table');
SELECT wc_graph('no_such_schema.edges');
SELECT wc_graph('');
SELECT wc_graph('SELECT * FROM no_such_table');
SELECT wc_graph(NULL) IS NULL, wc_count(NULL, 'forest') IS NULL, wc_count('untidy', NULL) IS NULL;
SET client_min_messages = warning;
DROP SCHEMA "Odd Schema" CASCADE;
