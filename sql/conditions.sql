
-- Families made of others: their algebra, and the conditions that narrow them.

CREATE FUNCTION wc_intersect(a wcfamily, b wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
CREATE OPERATOR & (LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wc_intersect);
COMMENT ON FUNCTION wc_intersect(wcfamily, wcfamily) IS 'the sets in both families; the operator &';
COMMENT ON OPERATOR & (wcfamily, wcfamily) IS 'the sets in both families';

CREATE FUNCTION wc_union(a wcfamily, b wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
CREATE OPERATOR | (LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wc_union);
COMMENT ON FUNCTION wc_union(wcfamily, wcfamily) IS 'the sets in either family; the operator |';
COMMENT ON OPERATOR | (wcfamily, wcfamily) IS 'the sets in either family';

CREATE FUNCTION wc_except(a wcfamily, b wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
CREATE OPERATOR - (LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wc_except);
COMMENT ON FUNCTION wc_except(wcfamily, wcfamily)
    IS 'the sets in the first family and not in the second; the operator -';
COMMENT ON OPERATOR - (wcfamily, wcfamily) IS 'the sets in the first family and not in the second';

CREATE FUNCTION wc_not(a wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION wc_not(wcfamily) IS 'the subsets of the elements that are no members; the operator ~';

CREATE OPERATOR ~ (RIGHTARG = wcfamily, FUNCTION = wc_not);
COMMENT ON OPERATOR ~ (NONE, wcfamily) IS 'the other subsets of the family''s elements';

CREATE FUNCTION wc_intersect_agg_final(families wcfamily[]) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION wc_intersect_agg_final(wcfamily[]) IS 'internal: final function of wc_intersect_agg';

CREATE AGGREGATE wc_intersect_agg(family wcfamily) (
    SFUNC = pg_catalog.array_append, STYPE = wcfamily[], FINALFUNC = wc_intersect_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE wc_intersect_agg(wcfamily) IS 'the sets in all the families of a group';

CREATE FUNCTION wc_union_agg_final(families wcfamily[]) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION wc_union_agg_final(wcfamily[]) IS 'internal: final function of wc_union_agg';

CREATE AGGREGATE wc_union_agg(family wcfamily) (
    SFUNC = pg_catalog.array_append, STYPE = wcfamily[], FINALFUNC = wc_union_agg_final, PARALLEL = SAFE
);
COMMENT ON AGGREGATE wc_union_agg(wcfamily) IS 'the sets in any family of a group';

CREATE FUNCTION wc_project(family wcfamily, elements bigint[]) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION wc_project(wcfamily, bigint[]) IS 'what the members have of those elements, each once';

CREATE FUNCTION wc_minimal(family wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION wc_minimal(wcfamily) IS 'the family of the members that hold no other';

CREATE FUNCTION wc_maximal(family wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION wc_maximal(wcfamily) IS 'the family of the members that lie in no other';

CREATE FUNCTION wc_restrict(
    family wcfamily, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL,
    including bigint[] DEFAULT NULL, excluding bigint[] DEFAULT NULL
) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_restrict(wcfamily, bigint, bigint, bigint[], bigint[])
    IS 'the members within size bounds, with and without given elements; those of a packing are edges, not vertices';

CREATE FUNCTION wc_restrict_parts(
    family wcfamily, min_parts bigint DEFAULT NULL, max_parts bigint DEFAULT NULL,
    min_weight bigint DEFAULT NULL, max_weight bigint DEFAULT NULL, weights text DEFAULT NULL
) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_restrict_parts(wcfamily, bigint, bigint, bigint, bigint, text)
    IS 'the packings with so many parts, each of such a weight';

CREATE FUNCTION wc_restrict_weight(
    family wcfamily, weights text, min_weight numeric DEFAULT NULL, max_weight numeric DEFAULT NULL
) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_restrict_weight(wcfamily, text, numeric, numeric) IS 'the members of such a total weight';

CREATE FUNCTION wc_restrict_among(
    family wcfamily, among bigint[], min_count bigint DEFAULT NULL, max_count bigint DEFAULT NULL
) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_restrict_among(wcfamily, bigint[], bigint, bigint)
    IS 'the members with so many of the given elements';

CREATE FUNCTION wc_together(family wcfamily, vertices bigint[]) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_together(wcfamily, bigint[]) IS 'the packings with these vertices all in one part';

CREATE FUNCTION wc_apart(family wcfamily, vertices bigint[]) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_apart(wcfamily, bigint[]) IS 'the packings with each of these vertices in a part of its own';

CREATE FUNCTION wc_balance(family wcfamily, parts bigint, tolerance numeric, weights text DEFAULT NULL)
RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_balance(wcfamily, bigint, numeric, text)
    IS 'the packings of so many parts, each within a share of their mean weight';
