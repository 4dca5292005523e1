
-- Equality, order and hashing of rows. The order is fixed but means nothing.

CREATE FUNCTION wcrow_eq(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR = (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_eq, COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON FUNCTION wcrow_eq(wcrow, wcrow) IS 'internal: the operator =';
COMMENT ON OPERATOR = (wcrow, wcrow) IS 'the two rows stand for the same sets';

CREATE FUNCTION wcrow_ne(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <> (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_ne, COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON FUNCTION wcrow_ne(wcrow, wcrow) IS 'internal: the operator <>';
COMMENT ON OPERATOR <> (wcrow, wcrow) IS 'the two rows stand for different sets';

CREATE FUNCTION wcrow_lt(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR < (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_lt, COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON FUNCTION wcrow_lt(wcrow, wcrow) IS 'internal: the operator <';
COMMENT ON OPERATOR < (wcrow, wcrow) IS 'sorts before';

CREATE FUNCTION wcrow_le(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <= (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_le, COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON FUNCTION wcrow_le(wcrow, wcrow) IS 'internal: the operator <=';
COMMENT ON OPERATOR <= (wcrow, wcrow) IS 'sorts before or is equal';

CREATE FUNCTION wcrow_gt(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR > (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_gt, COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON FUNCTION wcrow_gt(wcrow, wcrow) IS 'internal: the operator >';
COMMENT ON OPERATOR > (wcrow, wcrow) IS 'sorts after';

CREATE FUNCTION wcrow_ge(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR >= (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_ge, COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON FUNCTION wcrow_ge(wcrow, wcrow) IS 'internal: the operator >=';
COMMENT ON OPERATOR >= (wcrow, wcrow) IS 'sorts after or is equal';

CREATE FUNCTION wcrow_cmp(wcrow, wcrow) RETURNS integer
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcrow_ops DEFAULT FOR TYPE wcrow USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 wcrow_cmp(wcrow, wcrow);
COMMENT ON FUNCTION wcrow_cmp(wcrow, wcrow) IS 'internal: btree comparison of rows';
COMMENT ON OPERATOR CLASS wcrow_ops USING btree IS 'rows by their canonical form';
COMMENT ON OPERATOR FAMILY wcrow_ops USING btree IS 'rows by their canonical form';

CREATE FUNCTION wcrow_hash(wcrow) RETURNS integer
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcrow_hash_extended(wcrow, bigint) RETURNS bigint
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcrow_ops DEFAULT FOR TYPE wcrow USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 wcrow_hash(wcrow), FUNCTION 2 wcrow_hash_extended(wcrow, bigint);
COMMENT ON FUNCTION wcrow_hash(wcrow) IS 'internal: hash of a row';
COMMENT ON FUNCTION wcrow_hash_extended(wcrow, bigint) IS 'internal: seeded hash of a row';
COMMENT ON OPERATOR CLASS wcrow_ops USING hash IS 'rows by their canonical form';
COMMENT ON OPERATOR FAMILY wcrow_ops USING hash IS 'rows by their canonical form';
