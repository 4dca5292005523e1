
-- Wildcard rows.

CREATE FUNCTION wc_cardinality("row" wcrow) RETURNS numeric
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION wc_cardinality(wcrow) IS 'the number of sets of a row';

CREATE FUNCTION wc_expand_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION wc_expand_support(internal) IS 'internal: tells the planner how many sets a row has';

CREATE FUNCTION wc_stream_expand("row" wcrow, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 2 ROWS 100 SUPPORT wc_expand_support;
COMMENT ON FUNCTION wc_stream_expand(wcrow, bigint, bigint) IS 'wc_expand for a select list';

CREATE FUNCTION wc_expand("row" wcrow, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 2 ROWS 100 SUPPORT wc_expand_support
    BEGIN ATOMIC SELECT wc_stream_expand("row", min_size, max_size); END;
COMMENT ON FUNCTION wc_expand(wcrow, bigint, bigint) IS 'each set of a row, within size bounds';

CREATE FUNCTION wc_nth("row" wcrow, index numeric) RETURNS bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION wc_nth(wcrow, numeric) IS 'the set at a place in the expansion of a row, from 0';

CREATE FUNCTION wc_count_by_size("row" wcrow) RETURNS TABLE (size integer, count numeric)
    AS 'MODULE_PATHNAME', 'wc_row_count_by_size' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30 ROWS 10;
COMMENT ON FUNCTION wc_count_by_size(wcrow) IS 'the number of sets of each size in a row';

CREATE FUNCTION wc_contains("row" wcrow, members bigint[]) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wc_row_contains' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
CREATE OPERATOR @> (
    LEFTARG = wcrow, RIGHTARG = bigint[], FUNCTION = wc_contains, RESTRICT = contsel, JOIN = contjoinsel
);
COMMENT ON FUNCTION wc_contains(wcrow, bigint[]) IS 'whether a row holds a set; the operator @>';
COMMENT ON OPERATOR @> (wcrow, bigint[]) IS 'the set is one of the sets of the row';

CREATE FUNCTION wc_required("row" wcrow) RETURNS bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 15;
COMMENT ON FUNCTION wc_required(wcrow) IS 'the elements in every set of a row';

CREATE FUNCTION wc_possible("row" wcrow) RETURNS bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION wc_possible(wcrow) IS 'the elements in some set of a row';

CREATE FUNCTION wc_blocks("row" wcrow) RETURNS TABLE (
    block integer, guard bigint, guard_present boolean,
    rule text, min_count integer, max_count integer, except_count integer, elements bigint[]
)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10 ROWS 5;
COMMENT ON FUNCTION wc_blocks(wcrow) IS 'the blocks of a row';

-- Qualified, or a closer match that someone put in the extension's schema beforehand would be bound instead.
CREATE FUNCTION wcrow_jsonb("row" wcrow) RETURNS jsonb
    LANGUAGE sql IMMUTABLE STRICT PARALLEL SAFE COST 500
    RETURN (
        SELECT coalesce(pg_catalog.jsonb_agg(pg_catalog.jsonb_strip_nulls(fields) ORDER BY b.block), '[]')
        FROM wc_blocks("row") b, pg_catalog.jsonb_delete(pg_catalog.to_jsonb(b), 'block'::text) fields
    );
CREATE CAST (wcrow AS jsonb) WITH FUNCTION wcrow_jsonb(wcrow);
COMMENT ON FUNCTION wcrow_jsonb(wcrow) IS 'internal: the cast to jsonb';
COMMENT ON CAST (wcrow AS jsonb) IS 'the blocks of a row, as an array of objects';

CREATE FUNCTION wc_pattern("row" wcrow, universe bigint[]) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION wc_pattern(wcrow, bigint[]) IS 'a row in the notation of the paper';
