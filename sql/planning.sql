
-- What keeps the planner from counting or reading tables while it plans; src/pg/planning.c says how.

CREATE FUNCTION wc_run_time() RETURNS record
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION wc_run_time() IS 'internal: a NULL that the planner does not take for a constant';

CREATE FUNCTION wc_deferred(anyelement, record) RETURNS anyelement
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION wc_deferred(anyelement, record) IS 'internal: the first argument, once the statement runs';

CREATE FUNCTION wc_defer_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION wc_defer_support(internal) IS 'has the planner leave a call until the statement runs';
