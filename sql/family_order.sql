
-- Equality, order and hashing of families, by the same code as those of rows.

CREATE FUNCTION wcfamily_eq(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_eq' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR = (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_eq, COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON FUNCTION wcfamily_eq(wcfamily, wcfamily) IS 'internal: the operator =';
COMMENT ON OPERATOR = (wcfamily, wcfamily) IS 'the two are described alike';

CREATE FUNCTION wcfamily_ne(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_ne' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <> (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_ne, COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON FUNCTION wcfamily_ne(wcfamily, wcfamily) IS 'internal: the operator <>';
COMMENT ON OPERATOR <> (wcfamily, wcfamily) IS 'the two are described differently, and may yet have the same members';

CREATE FUNCTION wcfamily_lt(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_lt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR < (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_lt, COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON FUNCTION wcfamily_lt(wcfamily, wcfamily) IS 'internal: the operator <';
COMMENT ON OPERATOR < (wcfamily, wcfamily) IS 'sorts before';

CREATE FUNCTION wcfamily_le(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_le' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <= (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_le, COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON FUNCTION wcfamily_le(wcfamily, wcfamily) IS 'internal: the operator <=';
COMMENT ON OPERATOR <= (wcfamily, wcfamily) IS 'sorts before or is equal';

CREATE FUNCTION wcfamily_gt(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_gt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR > (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_gt, COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON FUNCTION wcfamily_gt(wcfamily, wcfamily) IS 'internal: the operator >';
COMMENT ON OPERATOR > (wcfamily, wcfamily) IS 'sorts after';

CREATE FUNCTION wcfamily_ge(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_ge' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR >= (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_ge, COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON FUNCTION wcfamily_ge(wcfamily, wcfamily) IS 'internal: the operator >=';
COMMENT ON OPERATOR >= (wcfamily, wcfamily) IS 'sorts after or is equal';

CREATE FUNCTION wcfamily_cmp(wcfamily, wcfamily) RETURNS integer
    AS 'MODULE_PATHNAME', 'wcrow_cmp' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcfamily_ops DEFAULT FOR TYPE wcfamily USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 wcfamily_cmp(wcfamily, wcfamily);
COMMENT ON FUNCTION wcfamily_cmp(wcfamily, wcfamily) IS 'internal: btree comparison of families';
COMMENT ON OPERATOR CLASS wcfamily_ops USING btree IS 'families by their stored form';
COMMENT ON OPERATOR FAMILY wcfamily_ops USING btree IS 'families by their stored form';

CREATE FUNCTION wcfamily_hash(wcfamily) RETURNS integer
    AS 'MODULE_PATHNAME', 'wcrow_hash' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcfamily_hash_extended(wcfamily, bigint) RETURNS bigint
    AS 'MODULE_PATHNAME', 'wcrow_hash_extended' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcfamily_ops DEFAULT FOR TYPE wcfamily USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 wcfamily_hash(wcfamily), FUNCTION 2 wcfamily_hash_extended(wcfamily, bigint);
COMMENT ON FUNCTION wcfamily_hash(wcfamily) IS 'internal: hash of a family';
COMMENT ON FUNCTION wcfamily_hash_extended(wcfamily, bigint) IS 'internal: seeded hash of a family';
COMMENT ON OPERATOR CLASS wcfamily_ops USING hash IS 'families by their stored form';
COMMENT ON OPERATOR FAMILY wcfamily_ops USING hash IS 'families by their stored form';
