
-- Questions about single members.

CREATE FUNCTION wc_contains(family wcfamily, members bigint[]) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wc_family_contains' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50;
CREATE OPERATOR @> (
    LEFTARG = wcfamily, RIGHTARG = bigint[], FUNCTION = wc_contains, RESTRICT = contsel, JOIN = contjoinsel
);
COMMENT ON FUNCTION wc_contains(wcfamily, bigint[]) IS 'whether a set is a member of a family; the operator @>';
COMMENT ON OPERATOR @> (wcfamily, bigint[]) IS 'the set is a member of the family';

CREATE FUNCTION wc_hull(family wcfamily, members bigint[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 200;
COMMENT ON FUNCTION wc_hull(wcfamily, bigint[]) IS 'the least member that holds the elements, or NULL if none does';

CREATE FUNCTION wc_meet(family wcfamily, a bigint[], b bigint[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_meet(wcfamily, bigint[], bigint[]) IS 'the greatest member within two members';

CREATE FUNCTION wc_join(family wcfamily, a bigint[], b bigint[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_join(wcfamily, bigint[], bigint[])
    IS 'the least member around two members, or NULL if there is none';

CREATE FUNCTION wc_parts(family wcfamily, members bigint[]) RETURNS TABLE (part integer, vertices bigint[])
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30 ROWS 10;
COMMENT ON FUNCTION wc_parts(wcfamily, bigint[]) IS 'a packing as a partition of the vertices';

CREATE FUNCTION wc_route(family wcfamily, members bigint[], start bigint DEFAULT NULL)
    RETURNS TABLE (step integer, vertex bigint, edge bigint)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 30 ROWS 10;
COMMENT ON FUNCTION wc_route(wcfamily, bigint[], bigint) IS 'a path or a cycle in the order of travel';
