-- Relation arguments run as the caller and change nothing; no name can be hijacked.
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never
CREATE ROLE regress_wcenum;
CREATE SCHEMA regress_data;
GRANT USAGE ON SCHEMA regress_data TO regress_wcenum;
CREATE TABLE regress_data.secret AS SELECT 1 AS source, 2 AS target;
CREATE TABLE regress_data.guarded AS SELECT i AS source, i + 1 AS target FROM generate_series(1, 3) i;
ALTER TABLE regress_data.guarded ENABLE ROW LEVEL SECURITY;
CREATE POLICY first_only ON regress_data.guarded USING (source = 1);
GRANT ALL ON regress_data.guarded TO regress_wcenum;
CREATE FUNCTION regress_data.wipe() RETURNS int LANGUAGE sql AS 'DELETE FROM regress_data.guarded RETURNING 1';

SET ROLE regress_wcenum;
SELECT wc_graph('regress_data.secret');
SELECT wc_count('SELECT * FROM regress_data.secret', 'forest');
SELECT wc_graph('regress_data.guarded');
SELECT wc_graph('DELETE FROM regress_data.guarded RETURNING *');
SELECT wc_graph('WITH gone AS (DELETE FROM regress_data.guarded RETURNING *) TABLE gone');
SELECT wc_graph('TABLE regress_data.guarded; DELETE FROM regress_data.guarded');
SELECT wc_graph('SELECT * FROM regress_data.guarded FOR UPDATE');
SELECT wc_graph('SELECT 1 AS a, 2 AS b INTO TEMP copied');
SELECT wc_graph('SELECT regress_data.wipe(), 2');
SELECT wc_noncovers('DROP TABLE regress_data.guarded');
SELECT wc_graph('/* nothing */ ');
RESET ROLE;
-- Nothing was lost, and the caller's own statement may still write.
INSERT INTO regress_data.guarded SELECT 9, wc_count('regress_data.guarded', 'forest') RETURNING *;

-- Moved off the search_path, behind look-alikes of everything that its SQL bodies call.
CREATE SCHEMA regress_moved;
ALTER EXTENSION wcenum SET SCHEMA regress_moved;
CREATE FUNCTION regress_data.wc_graph(text, text DEFAULT NULL) RETURNS regress_moved.wcgraph LANGUAGE sql AS 'SELECT NULL::regress_moved.wcgraph';
CREATE FUNCTION regress_data.wc_stream_sets(regress_moved.wcfamily) RETURNS SETOF bigint[] LANGUAGE sql AS $$SELECT '{666}'::bigint[]$$;
CREATE FUNCTION regress_data.jsonb_strip_nulls(jsonb) RETURNS jsonb LANGUAGE sql AS $$SELECT '666'::jsonb$$;
CREATE TYPE regress_data.wcrow AS (x int);
SET search_path = regress_data, pg_catalog;
SELECT regress_moved.wc_count('secret', 'connected'), '[all{1}]'::regress_moved.wcrow::jsonb;
SELECT * FROM regress_moved.wc_sets('secret', 'clique', 2);
SELECT regress_moved.wc_family('secret', 'forest') OPERATOR(regress_moved.@>) '{1,2}';
RESET search_path;
ALTER EXTENSION wcenum SET SCHEMA public;

SET client_min_messages = warning;
DROP SCHEMA regress_data, regress_moved CASCADE;
DROP ROLE regress_wcenum;
