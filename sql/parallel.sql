
-- Counting on parallel workers. It is PARALLEL RESTRICTED, and not SAFE, so that no plan moves it to a worker.

CREATE FUNCTION wc_count_parallel(family wcfamily, workers integer DEFAULT NULL) RETURNS numeric
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE PARALLEL RESTRICTED COST 10000;
COMMENT ON FUNCTION wc_count_parallel(wcfamily, integer) IS 'wc_count with the help of parallel workers';
