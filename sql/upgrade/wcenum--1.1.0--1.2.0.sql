\echo Use "ALTER EXTENSION wcenum UPDATE" to load this file. \quit

-- Functions are altered in place, so that their grants and settings stay, and the views and indexes that use them.

ALTER FUNCTION wc_count(wcfamily) IMMUTABLE;
ALTER FUNCTION wc_count(wcgraph, text, bigint, bigint) IMMUTABLE;
ALTER FUNCTION wc_probability(wcfamily, double precision) IMMUTABLE;

-- ALTER FUNCTION cannot take a support function away, and CREATE OR REPLACE would drop the function's settings.
UPDATE pg_catalog.pg_proc SET prosupport = 0
WHERE prosupport::pg_catalog.oid = 'wc_defer_support(internal)'::pg_catalog.regprocedure::pg_catalog.oid;
DELETE FROM pg_catalog.pg_depend
WHERE classid = 'pg_catalog.pg_proc'::pg_catalog.regclass::pg_catalog.oid AND refclassid = classid
    AND refobjid = 'wc_defer_support(internal)'::pg_catalog.regprocedure::pg_catalog.oid;

-- Open connections hold an index on a count as 1.1.0 rewrote it, which no query matches now. This has them reload it.
UPDATE pg_catalog.pg_index SET indisvalid = indisvalid
WHERE indexrelid IN (
    SELECT objid FROM pg_catalog.pg_depend
    WHERE classid = 'pg_catalog.pg_class'::pg_catalog.regclass::pg_catalog.oid
        AND refclassid = 'pg_catalog.pg_proc'::pg_catalog.regclass::pg_catalog.oid
        AND refobjid IN (SELECT oid FROM pg_catalog.pg_proc WHERE proname IN ('wc_count', 'wc_probability'))
);

COMMENT ON FUNCTION wc_run_time() IS 'retired: NULL';
COMMENT ON FUNCTION wc_deferred(anyelement, record) IS 'retired: the first argument';
COMMENT ON FUNCTION wc_defer_support(internal) IS 'retired: supports no function';
COMMENT ON FUNCTION wc_count_now(wcfamily) IS 'retired: the same as wc_count';
COMMENT ON FUNCTION wc_probability_now(wcfamily, double precision) IS 'retired: the same as wc_probability';
