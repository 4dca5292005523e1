
-- Equality, order and hashing of graphs, by the same code as those of rows.

CREATE FUNCTION wcgraph_eq(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_eq' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR = (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_eq, COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON FUNCTION wcgraph_eq(wcgraph, wcgraph) IS 'internal: the operator =';
COMMENT ON OPERATOR = (wcgraph, wcgraph) IS 'the same vertices, labels and edges';

CREATE FUNCTION wcgraph_ne(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_ne' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <> (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_ne, COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON FUNCTION wcgraph_ne(wcgraph, wcgraph) IS 'internal: the operator <>';
COMMENT ON OPERATOR <> (wcgraph, wcgraph) IS 'other vertices, labels or edges';

CREATE FUNCTION wcgraph_lt(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_lt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR < (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_lt, COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON FUNCTION wcgraph_lt(wcgraph, wcgraph) IS 'internal: the operator <';
COMMENT ON OPERATOR < (wcgraph, wcgraph) IS 'sorts before';

CREATE FUNCTION wcgraph_le(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_le' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <= (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_le, COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON FUNCTION wcgraph_le(wcgraph, wcgraph) IS 'internal: the operator <=';
COMMENT ON OPERATOR <= (wcgraph, wcgraph) IS 'sorts before or is equal';

CREATE FUNCTION wcgraph_gt(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_gt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR > (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_gt, COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON FUNCTION wcgraph_gt(wcgraph, wcgraph) IS 'internal: the operator >';
COMMENT ON OPERATOR > (wcgraph, wcgraph) IS 'sorts after';

CREATE FUNCTION wcgraph_ge(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_ge' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR >= (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_ge, COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON FUNCTION wcgraph_ge(wcgraph, wcgraph) IS 'internal: the operator >=';
COMMENT ON OPERATOR >= (wcgraph, wcgraph) IS 'sorts after or is equal';

CREATE FUNCTION wcgraph_cmp(wcgraph, wcgraph) RETURNS integer
    AS 'MODULE_PATHNAME', 'wcrow_cmp' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcgraph_ops DEFAULT FOR TYPE wcgraph USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 wcgraph_cmp(wcgraph, wcgraph);
COMMENT ON FUNCTION wcgraph_cmp(wcgraph, wcgraph) IS 'internal: btree comparison of graphs';
COMMENT ON OPERATOR CLASS wcgraph_ops USING btree IS 'graphs by their stored form';
COMMENT ON OPERATOR FAMILY wcgraph_ops USING btree IS 'graphs by their stored form';

CREATE FUNCTION wcgraph_hash(wcgraph) RETURNS integer
    AS 'MODULE_PATHNAME', 'wcrow_hash' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcgraph_hash_extended(wcgraph, bigint) RETURNS bigint
    AS 'MODULE_PATHNAME', 'wcrow_hash_extended' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcgraph_ops DEFAULT FOR TYPE wcgraph USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 wcgraph_hash(wcgraph), FUNCTION 2 wcgraph_hash_extended(wcgraph, bigint);
COMMENT ON FUNCTION wcgraph_hash(wcgraph) IS 'internal: hash of a graph';
COMMENT ON FUNCTION wcgraph_hash_extended(wcgraph, bigint) IS 'internal: seeded hash of a graph';
COMMENT ON OPERATOR CLASS wcgraph_ops USING hash IS 'graphs by their stored form';
COMMENT ON OPERATOR FAMILY wcgraph_ops USING hash IS 'graphs by their stored form';
