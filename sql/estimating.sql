
-- A count within a time limit.

CREATE FUNCTION wc_estimate(family wcfamily, time_limit interval DEFAULT '1 s', seed bigint DEFAULT NULL)
    RETURNS TABLE (estimate numeric, low numeric, high numeric)
    AS 'MODULE_PATHNAME' LANGUAGE c VOLATILE PARALLEL RESTRICTED COST 10000 ROWS 1;
COMMENT ON FUNCTION wc_estimate(wcfamily, interval, bigint)
    IS 'the number of members with a 95 % interval, found within a time limit; all three are equal if it is exact';
