
-- What the plans of 1.1.0 were made of. Nothing here is needed; it stays callable because it was released.

CREATE FUNCTION wc_run_time() RETURNS record
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION wc_run_time() IS 'retired: NULL';

CREATE FUNCTION wc_deferred(anyelement, record) RETURNS anyelement
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
COMMENT ON FUNCTION wc_deferred(anyelement, record) IS 'retired: the first argument';

CREATE FUNCTION wc_defer_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION wc_defer_support(internal) IS 'retired: supports no function';

CREATE FUNCTION wc_count_now(family wcfamily) RETURNS numeric
    AS 'MODULE_PATHNAME', 'wc_count' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION wc_count_now(wcfamily) IS 'retired: the same as wc_count';

CREATE FUNCTION wc_probability_now(family wcfamily, p double precision) RETURNS double precision
    AS 'MODULE_PATHNAME', 'wc_probability' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION wc_probability_now(wcfamily, double precision) IS 'retired: the same as wc_probability';
