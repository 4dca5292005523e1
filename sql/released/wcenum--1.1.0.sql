\echo Use "CREATE EXTENSION wcenum" to load this file. \quit

-- The three types. Each has a text form and a versioned binary form, and is compressed and toasted as text is.

CREATE TYPE wcgraph;

CREATE FUNCTION wcgraph_in(cstring) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcgraph_out(wcgraph) RETURNS cstring
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcgraph_recv(internal) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcgraph_send(wcgraph) RETURNS bytea
    AS 'MODULE_PATHNAME', 'wc_send_payload' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE TYPE wcgraph (
    INPUT = wcgraph_in, OUTPUT = wcgraph_out, RECEIVE = wcgraph_recv, SEND = wcgraph_send, STORAGE = extended
);

COMMENT ON TYPE wcgraph IS 'an undirected graph, which may have parallel edges';
COMMENT ON FUNCTION wcgraph_in(cstring) IS 'text input of wcgraph';
COMMENT ON FUNCTION wcgraph_out(wcgraph) IS 'text output of wcgraph';
COMMENT ON FUNCTION wcgraph_recv(internal) IS 'binary input of wcgraph';
COMMENT ON FUNCTION wcgraph_send(wcgraph) IS 'binary output of wcgraph';

CREATE TYPE wcfamily;

CREATE FUNCTION wcfamily_in(cstring) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcfamily_out(wcfamily) RETURNS cstring
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcfamily_recv(internal) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcfamily_send(wcfamily) RETURNS bytea
    AS 'MODULE_PATHNAME', 'wc_send_payload' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE TYPE wcfamily (
    INPUT = wcfamily_in, OUTPUT = wcfamily_out, RECEIVE = wcfamily_recv, SEND = wcfamily_send, STORAGE = extended
);

COMMENT ON TYPE wcfamily IS 'a family of sets, described but not listed';
COMMENT ON FUNCTION wcfamily_in(cstring) IS 'text input of wcfamily';
COMMENT ON FUNCTION wcfamily_out(wcfamily) IS 'text output of wcfamily';
COMMENT ON FUNCTION wcfamily_recv(internal) IS 'binary input of wcfamily';
COMMENT ON FUNCTION wcfamily_send(wcfamily) IS 'binary output of wcfamily';

CREATE TYPE wcrow;

CREATE FUNCTION wcrow_in(cstring) RETURNS wcrow
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcrow_out(wcrow) RETURNS cstring
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcrow_recv(internal) RETURNS wcrow
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcrow_send(wcrow) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;

CREATE TYPE wcrow (
    INPUT = wcrow_in, OUTPUT = wcrow_out, RECEIVE = wcrow_recv, SEND = wcrow_send, STORAGE = extended
);

COMMENT ON TYPE wcrow IS 'a wildcard row: many sets, as a product of blocks';
COMMENT ON FUNCTION wcrow_in(cstring) IS 'text input of wcrow';
COMMENT ON FUNCTION wcrow_out(wcrow) IS 'text output of wcrow';
COMMENT ON FUNCTION wcrow_recv(internal) IS 'binary input of wcrow';
COMMENT ON FUNCTION wcrow_send(wcrow) IS 'binary output of wcrow';

-- Equality, order and hashing of rows. The order is fixed but means nothing.

CREATE FUNCTION wcrow_eq(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR = (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_eq, COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON FUNCTION wcrow_eq(wcrow, wcrow) IS 'the operator =';
COMMENT ON OPERATOR = (wcrow, wcrow) IS 'the two rows stand for the same sets';

CREATE FUNCTION wcrow_ne(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <> (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_ne, COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON FUNCTION wcrow_ne(wcrow, wcrow) IS 'the operator <>';
COMMENT ON OPERATOR <> (wcrow, wcrow) IS 'the two rows stand for different sets';

CREATE FUNCTION wcrow_lt(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR < (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_lt, COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON FUNCTION wcrow_lt(wcrow, wcrow) IS 'the operator <';
COMMENT ON OPERATOR < (wcrow, wcrow) IS 'sorts before';

CREATE FUNCTION wcrow_le(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <= (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_le, COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON FUNCTION wcrow_le(wcrow, wcrow) IS 'the operator <=';
COMMENT ON OPERATOR <= (wcrow, wcrow) IS 'sorts before or is equal';

CREATE FUNCTION wcrow_gt(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR > (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_gt, COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON FUNCTION wcrow_gt(wcrow, wcrow) IS 'the operator >';
COMMENT ON OPERATOR > (wcrow, wcrow) IS 'sorts after';

CREATE FUNCTION wcrow_ge(wcrow, wcrow) RETURNS boolean
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR >= (
    LEFTARG = wcrow, RIGHTARG = wcrow, FUNCTION = wcrow_ge, COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON FUNCTION wcrow_ge(wcrow, wcrow) IS 'the operator >=';
COMMENT ON OPERATOR >= (wcrow, wcrow) IS 'sorts after or is equal';

CREATE FUNCTION wcrow_cmp(wcrow, wcrow) RETURNS integer
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcrow_ops DEFAULT FOR TYPE wcrow USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 wcrow_cmp(wcrow, wcrow);
COMMENT ON FUNCTION wcrow_cmp(wcrow, wcrow) IS 'btree comparison of rows';
COMMENT ON OPERATOR CLASS wcrow_ops USING btree IS 'rows by their canonical form';
COMMENT ON OPERATOR FAMILY wcrow_ops USING btree IS 'rows by their canonical form';

CREATE FUNCTION wcrow_hash(wcrow) RETURNS integer
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcrow_hash_extended(wcrow, bigint) RETURNS bigint
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcrow_ops DEFAULT FOR TYPE wcrow USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 wcrow_hash(wcrow), FUNCTION 2 wcrow_hash_extended(wcrow, bigint);
COMMENT ON FUNCTION wcrow_hash(wcrow) IS 'hash of a row';
COMMENT ON FUNCTION wcrow_hash_extended(wcrow, bigint) IS 'seeded hash of a row';
COMMENT ON OPERATOR CLASS wcrow_ops USING hash IS 'rows by their canonical form';
COMMENT ON OPERATOR FAMILY wcrow_ops USING hash IS 'rows by their canonical form';

-- Equality, order and hashing of graphs, by the same code as those of rows.

CREATE FUNCTION wcgraph_eq(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_eq' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR = (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_eq, COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON FUNCTION wcgraph_eq(wcgraph, wcgraph) IS 'the operator =';
COMMENT ON OPERATOR = (wcgraph, wcgraph) IS 'the same vertices, labels and edges';

CREATE FUNCTION wcgraph_ne(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_ne' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <> (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_ne, COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON FUNCTION wcgraph_ne(wcgraph, wcgraph) IS 'the operator <>';
COMMENT ON OPERATOR <> (wcgraph, wcgraph) IS 'other vertices, labels or edges';

CREATE FUNCTION wcgraph_lt(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_lt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR < (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_lt, COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON FUNCTION wcgraph_lt(wcgraph, wcgraph) IS 'the operator <';
COMMENT ON OPERATOR < (wcgraph, wcgraph) IS 'sorts before';

CREATE FUNCTION wcgraph_le(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_le' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <= (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_le, COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON FUNCTION wcgraph_le(wcgraph, wcgraph) IS 'the operator <=';
COMMENT ON OPERATOR <= (wcgraph, wcgraph) IS 'sorts before or is equal';

CREATE FUNCTION wcgraph_gt(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_gt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR > (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_gt, COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON FUNCTION wcgraph_gt(wcgraph, wcgraph) IS 'the operator >';
COMMENT ON OPERATOR > (wcgraph, wcgraph) IS 'sorts after';

CREATE FUNCTION wcgraph_ge(wcgraph, wcgraph) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_ge' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR >= (
    LEFTARG = wcgraph, RIGHTARG = wcgraph, FUNCTION = wcgraph_ge, COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON FUNCTION wcgraph_ge(wcgraph, wcgraph) IS 'the operator >=';
COMMENT ON OPERATOR >= (wcgraph, wcgraph) IS 'sorts after or is equal';

CREATE FUNCTION wcgraph_cmp(wcgraph, wcgraph) RETURNS integer
    AS 'MODULE_PATHNAME', 'wcrow_cmp' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcgraph_ops DEFAULT FOR TYPE wcgraph USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 wcgraph_cmp(wcgraph, wcgraph);
COMMENT ON FUNCTION wcgraph_cmp(wcgraph, wcgraph) IS 'btree comparison of graphs';
COMMENT ON OPERATOR CLASS wcgraph_ops USING btree IS 'graphs by their stored form';
COMMENT ON OPERATOR FAMILY wcgraph_ops USING btree IS 'graphs by their stored form';

CREATE FUNCTION wcgraph_hash(wcgraph) RETURNS integer
    AS 'MODULE_PATHNAME', 'wcrow_hash' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcgraph_hash_extended(wcgraph, bigint) RETURNS bigint
    AS 'MODULE_PATHNAME', 'wcrow_hash_extended' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcgraph_ops DEFAULT FOR TYPE wcgraph USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 wcgraph_hash(wcgraph), FUNCTION 2 wcgraph_hash_extended(wcgraph, bigint);
COMMENT ON FUNCTION wcgraph_hash(wcgraph) IS 'hash of a graph';
COMMENT ON FUNCTION wcgraph_hash_extended(wcgraph, bigint) IS 'seeded hash of a graph';
COMMENT ON OPERATOR CLASS wcgraph_ops USING hash IS 'graphs by their stored form';
COMMENT ON OPERATOR FAMILY wcgraph_ops USING hash IS 'graphs by their stored form';

-- Equality, order and hashing of families, by the same code as those of rows.

CREATE FUNCTION wcfamily_eq(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_eq' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR = (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_eq, COMMUTATOR = =, NEGATOR = <>,
    RESTRICT = eqsel, JOIN = eqjoinsel, HASHES, MERGES
);
COMMENT ON FUNCTION wcfamily_eq(wcfamily, wcfamily) IS 'the operator =';
COMMENT ON OPERATOR = (wcfamily, wcfamily) IS 'the two are described alike';

CREATE FUNCTION wcfamily_ne(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_ne' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <> (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_ne, COMMUTATOR = <>, NEGATOR = =,
    RESTRICT = neqsel, JOIN = neqjoinsel
);
COMMENT ON FUNCTION wcfamily_ne(wcfamily, wcfamily) IS 'the operator <>';
COMMENT ON OPERATOR <> (wcfamily, wcfamily) IS 'the two are described differently, and may yet have the same members';

CREATE FUNCTION wcfamily_lt(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_lt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR < (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_lt, COMMUTATOR = >, NEGATOR = >=,
    RESTRICT = scalarltsel, JOIN = scalarltjoinsel
);
COMMENT ON FUNCTION wcfamily_lt(wcfamily, wcfamily) IS 'the operator <';
COMMENT ON OPERATOR < (wcfamily, wcfamily) IS 'sorts before';

CREATE FUNCTION wcfamily_le(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_le' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR <= (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_le, COMMUTATOR = >=, NEGATOR = >,
    RESTRICT = scalarlesel, JOIN = scalarlejoinsel
);
COMMENT ON FUNCTION wcfamily_le(wcfamily, wcfamily) IS 'the operator <=';
COMMENT ON OPERATOR <= (wcfamily, wcfamily) IS 'sorts before or is equal';

CREATE FUNCTION wcfamily_gt(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_gt' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR > (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_gt, COMMUTATOR = <, NEGATOR = <=,
    RESTRICT = scalargtsel, JOIN = scalargtjoinsel
);
COMMENT ON FUNCTION wcfamily_gt(wcfamily, wcfamily) IS 'the operator >';
COMMENT ON OPERATOR > (wcfamily, wcfamily) IS 'sorts after';

CREATE FUNCTION wcfamily_ge(wcfamily, wcfamily) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wcrow_ge' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR >= (
    LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wcfamily_ge, COMMUTATOR = <=, NEGATOR = <,
    RESTRICT = scalargesel, JOIN = scalargejoinsel
);
COMMENT ON FUNCTION wcfamily_ge(wcfamily, wcfamily) IS 'the operator >=';
COMMENT ON OPERATOR >= (wcfamily, wcfamily) IS 'sorts after or is equal';

CREATE FUNCTION wcfamily_cmp(wcfamily, wcfamily) RETURNS integer
    AS 'MODULE_PATHNAME', 'wcrow_cmp' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcfamily_ops DEFAULT FOR TYPE wcfamily USING btree AS
    OPERATOR 1 <, OPERATOR 2 <=, OPERATOR 3 =, OPERATOR 4 >=, OPERATOR 5 >,
    FUNCTION 1 wcfamily_cmp(wcfamily, wcfamily);
COMMENT ON FUNCTION wcfamily_cmp(wcfamily, wcfamily) IS 'btree comparison of families';
COMMENT ON OPERATOR CLASS wcfamily_ops USING btree IS 'families by their stored form';
COMMENT ON OPERATOR FAMILY wcfamily_ops USING btree IS 'families by their stored form';

CREATE FUNCTION wcfamily_hash(wcfamily) RETURNS integer
    AS 'MODULE_PATHNAME', 'wcrow_hash' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wcfamily_hash_extended(wcfamily, bigint) RETURNS bigint
    AS 'MODULE_PATHNAME', 'wcrow_hash_extended' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE OPERATOR CLASS wcfamily_ops DEFAULT FOR TYPE wcfamily USING hash AS
    OPERATOR 1 =,
    FUNCTION 1 wcfamily_hash(wcfamily), FUNCTION 2 wcfamily_hash_extended(wcfamily, bigint);
COMMENT ON FUNCTION wcfamily_hash(wcfamily) IS 'hash of a family';
COMMENT ON FUNCTION wcfamily_hash_extended(wcfamily, bigint) IS 'seeded hash of a family';
COMMENT ON OPERATOR CLASS wcfamily_ops USING hash IS 'families by their stored form';
COMMENT ON OPERATOR FAMILY wcfamily_ops USING hash IS 'families by their stored form';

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

-- Graphs. A function that reads a relation runs the caller's query, which may be anything; so it is
-- STABLE and, by default, PARALLEL UNSAFE. A literal without a cast is always taken for text.

CREATE FUNCTION wc_graph(edges text, vertices text DEFAULT NULL) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
CREATE FUNCTION wc_graph(edges regclass, vertices regclass DEFAULT NULL) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
CREATE FUNCTION wc_graph(edges regclass, vertices text) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
CREATE FUNCTION wc_graph(edges text, vertices regclass) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_graph(text, text)
    IS 'the graph of a table or query of edges, and optionally one of further vertices';
COMMENT ON FUNCTION wc_graph(regclass, regclass) IS 'the graph of tables that a view can depend on';
COMMENT ON FUNCTION wc_graph(regclass, text) IS 'the graph of a table of edges and a query of vertices';
COMMENT ON FUNCTION wc_graph(text, regclass) IS 'the graph of a query of edges and a table of vertices';

CREATE FUNCTION wc_multigraph(edges text, vertices text DEFAULT NULL) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
CREATE FUNCTION wc_multigraph(edges regclass, vertices regclass DEFAULT NULL) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
CREATE FUNCTION wc_multigraph(edges regclass, vertices text) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
CREATE FUNCTION wc_multigraph(edges text, vertices regclass) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_multigraph(text, text) IS 'as wc_graph, but each row is an edge of its own';
COMMENT ON FUNCTION wc_multigraph(regclass, regclass) IS 'as wc_graph, but each row is an edge of its own';
COMMENT ON FUNCTION wc_multigraph(regclass, text) IS 'as wc_graph, but each row is an edge of its own';
COMMENT ON FUNCTION wc_multigraph(text, regclass) IS 'as wc_graph, but each row is an edge of its own';

CREATE FUNCTION wc_graph_agg_step(internal, "any", "any") RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE PARALLEL SAFE COST 2;
CREATE FUNCTION wc_multigraph_agg_step(internal, "any", "any", "any") RETURNS internal
    AS 'MODULE_PATHNAME', 'wc_graph_agg_step' LANGUAGE c STABLE PARALLEL SAFE COST 2;
CREATE FUNCTION wc_graph_agg_serialize(internal) RETURNS bytea
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wc_graph_agg_deserialize(bytea, internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
CREATE FUNCTION wc_graph_agg_combine(internal, internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE;
CREATE FUNCTION wc_graph_agg_final(internal) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 200;
COMMENT ON FUNCTION wc_graph_agg_step(internal, "any", "any") IS 'transition function of wc_graph_agg';
COMMENT ON FUNCTION wc_multigraph_agg_step(internal, "any", "any", "any")
    IS 'transition function of wc_multigraph_agg';
COMMENT ON FUNCTION wc_graph_agg_serialize(internal) IS 'a worker''s share of a graph aggregate, as bytes';
COMMENT ON FUNCTION wc_graph_agg_deserialize(bytea, internal) IS 'takes over a worker''s share of a graph aggregate';
COMMENT ON FUNCTION wc_graph_agg_combine(internal, internal) IS 'adds a worker''s share to a graph aggregate';
COMMENT ON FUNCTION wc_graph_agg_final(internal) IS 'final function of wc_graph_agg';

CREATE AGGREGATE wc_graph_agg(source "any", target "any") (
    SFUNC = wc_graph_agg_step, STYPE = internal, SSPACE = 2048,
    FINALFUNC = wc_graph_agg_final, FINALFUNC_MODIFY = READ_ONLY, PARALLEL = SAFE,
    SERIALFUNC = wc_graph_agg_serialize, DESERIALFUNC = wc_graph_agg_deserialize, COMBINEFUNC = wc_graph_agg_combine
);
COMMENT ON AGGREGATE wc_graph_agg("any", "any") IS 'the graph of the edges in a group';

CREATE AGGREGATE wc_multigraph_agg(id "any", source "any", target "any") (
    SFUNC = wc_multigraph_agg_step, STYPE = internal, SSPACE = 2048,
    FINALFUNC = wc_graph_agg_final, FINALFUNC_MODIFY = READ_ONLY, PARALLEL = SAFE,
    SERIALFUNC = wc_graph_agg_serialize, DESERIALFUNC = wc_graph_agg_deserialize, COMBINEFUNC = wc_graph_agg_combine
);
COMMENT ON AGGREGATE wc_multigraph_agg("any", "any", "any") IS 'the graph of a group, each row an edge of its own';

CREATE FUNCTION wc_complement(graph wcgraph) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION wc_complement(wcgraph) IS 'the graph on the same vertices with the other edges';

CREATE FUNCTION wc_components(graph wcgraph) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 10;
COMMENT ON FUNCTION wc_components(wcgraph) IS 'the vertices of each component';

-- Families. Making one lists nothing.

CREATE FUNCTION wc_kinds() RETURNS TABLE (kind text, elements text, description text)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10 ROWS 28;
COMMENT ON FUNCTION wc_kinds() IS 'the kinds of family that a graph has';

CREATE FUNCTION wc_family(graph wcgraph, kind text) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_family(wcgraph, text) IS 'the vertex sets or packings of one kind in a graph';

CREATE FUNCTION wc_family(edges text, kind text) RETURNS wcfamily
    LANGUAGE sql STABLE COST 10000
    RETURN wc_family(wc_graph(edges, NULL::text), kind);
COMMENT ON FUNCTION wc_family(text, text) IS 'the vertex sets or packings of one kind in a table or query of edges';

CREATE FUNCTION wc_family(edges regclass, kind text) RETURNS wcfamily
    LANGUAGE sql STABLE COST 10000
    RETURN wc_family(wc_graph(edges, NULL::regclass), kind);
COMMENT ON FUNCTION wc_family(regclass, text) IS 'the sets of one kind in a table that a view can depend on';

CREATE FUNCTION wc_family(graph wcgraph, kind text, terminals bigint[]) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_family(wcgraph, text, bigint[]) IS 'the sets of a kind that has terminals, which are vertex ids';

CREATE FUNCTION wc_family(edges text, kind text, terminals bigint[]) RETURNS wcfamily
    LANGUAGE sql STABLE COST 10000
    RETURN wc_family(wc_graph(edges, NULL::text), kind, terminals);
COMMENT ON FUNCTION wc_family(text, text, bigint[]) IS 'the sets of a kind that has terminals, in a table or query';

CREATE FUNCTION wc_family(edges regclass, kind text, terminals bigint[]) RETURNS wcfamily
    LANGUAGE sql STABLE COST 10000
    RETURN wc_family(wc_graph(edges, NULL::regclass), kind, terminals);
COMMENT ON FUNCTION wc_family(regclass, text, bigint[])
    IS 'the sets of a kind that has terminals, in a table that a view can depend on';

CREATE FUNCTION wc_noncovers(sets text, universe bigint[] DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_noncovers(text, bigint[]) IS 'the sets that contain none of the sets in a table or query';

CREATE FUNCTION wc_closed_sets(implications text, universe bigint[] DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_closed_sets(text, bigint[])
    IS 'the sets closed under a table or query of (premise, conclusion)';

CREATE FUNCTION wc_horn_models(clauses text, universe bigint[] DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_horn_models(text, bigint[]) IS 'the models of a table or query of Horn clauses';

CREATE FUNCTION wc_models(clauses text, universe bigint[] DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_models(text, bigint[]) IS 'the models of a table or query of any clauses';

CREATE FUNCTION wc_split(family wcfamily, pieces integer) RETURNS SETOF wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 50000 ROWS 32;
COMMENT ON FUNCTION wc_split(wcfamily, integer) IS 'disjoint pieces of similar cost, whose union is the family';

CREATE FUNCTION wc_split(family wcfamily, pieces integer, purpose text) RETURNS SETOF wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 50000 ROWS 32;
COMMENT ON FUNCTION wc_split(wcfamily, integer, text)
    IS 'the same for the purpose ''rows''; for ''count'', pieces that are each cheaper to count';

-- Families made of others: their algebra, and the conditions that narrow them.

CREATE FUNCTION wc_intersect(a wcfamily, b wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
CREATE OPERATOR & (LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wc_intersect);
COMMENT ON FUNCTION wc_intersect(wcfamily, wcfamily) IS 'the operator &';
COMMENT ON OPERATOR & (wcfamily, wcfamily) IS 'the sets in both families';

CREATE FUNCTION wc_union(a wcfamily, b wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
CREATE OPERATOR | (LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wc_union);
COMMENT ON FUNCTION wc_union(wcfamily, wcfamily) IS 'the operator |';
COMMENT ON OPERATOR | (wcfamily, wcfamily) IS 'the sets in either family';

CREATE FUNCTION wc_except(a wcfamily, b wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
CREATE OPERATOR - (LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wc_except);
COMMENT ON FUNCTION wc_except(wcfamily, wcfamily) IS 'the operator -';
COMMENT ON OPERATOR - (wcfamily, wcfamily) IS 'the sets in the first family and not in the second';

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
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_restrict_parts(wcfamily, bigint, bigint, bigint, bigint, text)
    IS 'the packings with so many parts, each of such a weight';

CREATE FUNCTION wc_restrict_weight(
    family wcfamily, weights text, min_weight numeric DEFAULT NULL, max_weight numeric DEFAULT NULL
) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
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
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_balance(wcfamily, bigint, numeric, text)
    IS 'the packings of so many parts, each within a share of their mean weight';

-- What a value is made of, and the way between ids and names.

CREATE FUNCTION wc_vertices(graph wcgraph) RETURNS TABLE (id bigint, label text)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10 ROWS 100;
COMMENT ON FUNCTION wc_vertices(wcgraph) IS 'the vertices of a graph';

CREATE FUNCTION wc_edges(graph wcgraph) RETURNS TABLE (id bigint, source bigint, target bigint)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10 ROWS 300;
COMMENT ON FUNCTION wc_edges(wcgraph) IS 'the edges of a graph, with source < target';

CREATE FUNCTION wc_labels(graph wcgraph, ids bigint[]) RETURNS text[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION wc_labels(wcgraph, bigint[]) IS 'the labels of vertices, in the order given';

CREATE FUNCTION wc_ids(graph wcgraph, labels text[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION wc_ids(wcgraph, text[]) IS 'the ids of labelled vertices, in the order given';

CREATE FUNCTION wc_graph_of(family wcfamily) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_graph_of(wcfamily) IS 'the graph that a family was made of; NULL for rules alone';

CREATE FUNCTION wc_elements(family wcfamily) RETURNS TABLE (id bigint, label text, source bigint, target bigint)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10 ROWS 100;
COMMENT ON FUNCTION wc_elements(wcfamily) IS 'what the sets of a family are made of: vertices, or edges with their ends';

CREATE FUNCTION wc_names(family wcfamily, members bigint[]) RETURNS text[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION wc_names(wcfamily, bigint[]) IS 'the labels of a set''s vertices, or a pair of labels for each edge';

-- Listing a family.
--
-- PostgreSQL runs a C function in FROM to its end before it looks at LIMIT, but streams one in a select list.
-- So each long listing is a wc_stream_ function in C, and a SQL function that selects from it. The planner
-- inlines that one, as long as it is not STRICT. Its body binds names now, so search_path cannot change them,
-- and passes every argument with its exact type, so no function that was there before is a closer match.

CREATE FUNCTION wc_stream_rows(family wcfamily) RETURNS SETOF wcrow
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 50 ROWS 1000;
COMMENT ON FUNCTION wc_stream_rows(wcfamily) IS 'wc_rows for a select list';

CREATE FUNCTION wc_rows(family wcfamily) RETURNS SETOF wcrow
    LANGUAGE sql STABLE PARALLEL SAFE COST 50 ROWS 1000
    BEGIN ATOMIC SELECT wc_stream_rows(family); END;
COMMENT ON FUNCTION wc_rows(wcfamily) IS 'a family as disjoint wildcard rows';

CREATE FUNCTION wc_rows(edges text, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF wcrow
    LANGUAGE sql STABLE COST 50 ROWS 1000
    BEGIN ATOMIC
        SELECT wc_stream_rows(wc_restrict(wc_family(edges, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
    END;
COMMENT ON FUNCTION wc_rows(text, text, bigint, bigint)
    IS 'the sets of one kind in a table of edges, as wildcard rows';

CREATE FUNCTION wc_rows(edges regclass, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF wcrow
    LANGUAGE sql STABLE COST 50 ROWS 1000
    BEGIN ATOMIC
        SELECT wc_stream_rows(wc_restrict(wc_family(edges, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
    END;
COMMENT ON FUNCTION wc_rows(regclass, text, bigint, bigint)
    IS 'the sets of one kind in a table that a view can depend on, as wildcard rows';

CREATE FUNCTION wc_rows(graph wcgraph, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF wcrow
    LANGUAGE sql STABLE PARALLEL SAFE COST 50 ROWS 1000
    BEGIN ATOMIC
        SELECT wc_stream_rows(wc_restrict(wc_family(graph, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
    END;
COMMENT ON FUNCTION wc_rows(wcgraph, text, bigint, bigint) IS 'the sets of one kind in a graph, as wildcard rows';

CREATE FUNCTION wc_stream_sets(family wcfamily) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 3 ROWS 10000;
COMMENT ON FUNCTION wc_stream_sets(wcfamily) IS 'wc_sets for a select list';

CREATE FUNCTION wc_sets(family wcfamily) RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 3 ROWS 10000
    BEGIN ATOMIC SELECT wc_stream_sets(family); END;
COMMENT ON FUNCTION wc_sets(wcfamily) IS 'each member of a family';

CREATE FUNCTION wc_sets(edges text, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF bigint[]
    LANGUAGE sql STABLE COST 3 ROWS 10000
    BEGIN ATOMIC
        SELECT wc_stream_sets(wc_restrict(wc_family(edges, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
    END;
COMMENT ON FUNCTION wc_sets(text, text, bigint, bigint) IS 'each set of one kind in a table of edges';

CREATE FUNCTION wc_sets(edges regclass, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF bigint[]
    LANGUAGE sql STABLE COST 3 ROWS 10000
    BEGIN ATOMIC
        SELECT wc_stream_sets(wc_restrict(wc_family(edges, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
    END;
COMMENT ON FUNCTION wc_sets(regclass, text, bigint, bigint)
    IS 'each set of one kind in a table that a view can depend on';

CREATE FUNCTION wc_sets(graph wcgraph, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 3 ROWS 10000
    BEGIN ATOMIC
        SELECT wc_stream_sets(wc_restrict(wc_family(graph, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
    END;
COMMENT ON FUNCTION wc_sets(wcgraph, text, bigint, bigint) IS 'each set of one kind in a graph';

CREATE FUNCTION wc_stream_maximal_sets(family wcfamily) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 1000;
COMMENT ON FUNCTION wc_stream_maximal_sets(wcfamily) IS 'wc_maximal_sets for a select list';

CREATE FUNCTION wc_maximal_sets(family wcfamily) RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 100 ROWS 1000
    BEGIN ATOMIC SELECT wc_stream_maximal_sets(family); END;
COMMENT ON FUNCTION wc_maximal_sets(wcfamily) IS 'the members that lie in no other';

CREATE FUNCTION wc_stream_minimal_sets(family wcfamily) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 1000;
COMMENT ON FUNCTION wc_stream_minimal_sets(wcfamily) IS 'wc_minimal_sets for a select list';

CREATE FUNCTION wc_minimal_sets(family wcfamily) RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 100 ROWS 1000
    BEGIN ATOMIC SELECT wc_stream_minimal_sets(family); END;
COMMENT ON FUNCTION wc_minimal_sets(wcfamily) IS 'the members that hold no other';

-- Questions that list nothing. One that gives a single value is STABLE only to keep the planner from running it:
-- its support function puts its IMMUTABLE twin in its place, so it serves in indexes and generated columns.

CREATE FUNCTION wc_count(family wcfamily) RETURNS numeric
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 10000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_count(wcfamily) IS 'the exact number of members of a family';

CREATE FUNCTION wc_count_now(family wcfamily) RETURNS numeric
    AS 'MODULE_PATHNAME', 'wc_count' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_count_now(wcfamily) IS 'internal: wc_count as a plan has it';

CREATE FUNCTION wc_count(edges text, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS numeric
    LANGUAGE sql STABLE COST 20000
    RETURN wc_count(wc_restrict(wc_family(edges, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
COMMENT ON FUNCTION wc_count(text, text, bigint, bigint) IS 'the exact number of sets of one kind in a table of edges';

CREATE FUNCTION wc_count(edges regclass, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS numeric
    LANGUAGE sql STABLE COST 20000
    RETURN wc_count(wc_restrict(wc_family(edges, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
COMMENT ON FUNCTION wc_count(regclass, text, bigint, bigint)
    IS 'the exact number of sets of one kind in a table that a view can depend on';

CREATE FUNCTION wc_count(graph wcgraph, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS numeric
    LANGUAGE sql STABLE PARALLEL SAFE COST 10000
    RETURN wc_count(wc_restrict(wc_family(graph, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
COMMENT ON FUNCTION wc_count(wcgraph, text, bigint, bigint) IS 'the exact number of sets of one kind in a graph';

CREATE FUNCTION wc_count_by_size(family wcfamily) RETURNS TABLE (size integer, count numeric)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000 ROWS 30;
COMMENT ON FUNCTION wc_count_by_size(wcfamily) IS 'the number of members of each size';

CREATE FUNCTION wc_frequencies(family wcfamily) RETURNS TABLE (element bigint, count numeric)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 100;
COMMENT ON FUNCTION wc_frequencies(wcfamily) IS 'the number of members that hold each element';

CREATE FUNCTION wc_sample(family wcfamily, n integer DEFAULT 1, seed bigint DEFAULT NULL) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c VOLATILE PARALLEL RESTRICTED COST 500 ROWS 100;
COMMENT ON FUNCTION wc_sample(wcfamily, integer, bigint) IS 'members drawn exactly uniformly, with replacement';

CREATE FUNCTION wc_best(family wcfamily, k integer DEFAULT 1, weights text DEFAULT NULL)
    RETURNS TABLE (members bigint[], weight double precision)
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 5000 ROWS 10;
COMMENT ON FUNCTION wc_best(wcfamily, integer, text) IS 'the k heaviest members, the heaviest first; the weights of a packing are those of its edges';

CREATE FUNCTION wc_optimize(family wcfamily, weights text DEFAULT NULL, time_limit interval DEFAULT '10 s')
    RETURNS TABLE (members bigint[], weight double precision, bound double precision)
    AS 'MODULE_PATHNAME' LANGUAGE c VOLATILE COST 50000 ROWS 1;
COMMENT ON FUNCTION wc_optimize(wcfamily, text, interval)
    IS 'the heaviest member that is found in time, and a proven bound on the weight of any';

CREATE FUNCTION wc_probability(family wcfamily, p double precision) RETURNS double precision
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 20000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_probability(wcfamily, double precision)
    IS 'the chance that elements, each drawn with chance p, form a member';

CREATE FUNCTION wc_probability_now(family wcfamily, p double precision) RETURNS double precision
    AS 'MODULE_PATHNAME', 'wc_probability'
    LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_probability_now(wcfamily, double precision) IS 'internal: wc_probability as a plan has it';

CREATE FUNCTION wc_probability(family wcfamily, probabilities text) RETURNS double precision
    AS 'MODULE_PATHNAME', 'wc_probability_each' LANGUAGE c STABLE STRICT COST 30000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_probability(wcfamily, text)
    IS 'the chance that elements, each drawn with its own chance, form a member';

CREATE FUNCTION wc_explain(family wcfamily) RETURNS SETOF text
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 2000 ROWS 4;
COMMENT ON FUNCTION wc_explain(wcfamily) IS 'the method that a count would use, its cost, and what that is due to';

CREATE FUNCTION wc_explain(family wcfamily, question text) RETURNS SETOF text
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 2000 ROWS 4;
COMMENT ON FUNCTION wc_explain(wcfamily, text)
    IS 'the same for count, sizes, frequencies, sample, best, probability or rows';

-- Counting on parallel workers. It is PARALLEL RESTRICTED, and not SAFE, so that no plan moves it to a worker.

CREATE FUNCTION wc_count_parallel(family wcfamily, workers integer DEFAULT NULL) RETURNS numeric
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE PARALLEL RESTRICTED COST 10000 SUPPORT wc_defer_support;
COMMENT ON FUNCTION wc_count_parallel(wcfamily, integer) IS 'wc_count with the help of parallel workers';

-- A count within a time limit.

CREATE FUNCTION wc_estimate(family wcfamily, time_limit interval DEFAULT '1 s', seed bigint DEFAULT NULL)
    RETURNS TABLE (estimate numeric, low numeric, high numeric)
    AS 'MODULE_PATHNAME' LANGUAGE c VOLATILE PARALLEL RESTRICTED COST 10000 ROWS 1;
COMMENT ON FUNCTION wc_estimate(wcfamily, interval, bigint)
    IS 'the number of members with a 95 % interval, found within a time limit; all three are equal if it is exact';

-- Questions about single members.

CREATE FUNCTION wc_contains(family wcfamily, members bigint[]) RETURNS boolean
    AS 'MODULE_PATHNAME', 'wc_family_contains' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50;
CREATE OPERATOR @> (
    LEFTARG = wcfamily, RIGHTARG = bigint[], FUNCTION = wc_contains, RESTRICT = contsel, JOIN = contjoinsel
);
COMMENT ON FUNCTION wc_contains(wcfamily, bigint[]) IS 'the operator @>';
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

-- Wildcard rows.

CREATE FUNCTION wc_cardinality("row" wcrow) RETURNS numeric
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20;
COMMENT ON FUNCTION wc_cardinality(wcrow) IS 'the number of sets of a row';

CREATE FUNCTION wc_expand_support(internal) RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE;
COMMENT ON FUNCTION wc_expand_support(internal) IS 'tells the planner how many sets a row has';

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
COMMENT ON FUNCTION wc_contains(wcrow, bigint[]) IS 'the operator @>';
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
COMMENT ON FUNCTION wcrow_jsonb(wcrow) IS 'the cast to jsonb';
COMMENT ON CAST (wcrow AS jsonb) IS 'the blocks of a row, as an array of objects';

CREATE FUNCTION wc_pattern("row" wcrow, universe bigint[]) RETURNS text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100;
COMMENT ON FUNCTION wc_pattern(wcrow, bigint[]) IS 'a row in the notation of the paper';

-- Paths, cycles, cuts and partitions. They stream as listing.sql explains.

CREATE FUNCTION wc_stream_chordless_paths(
    graph wcgraph, source bigint DEFAULT NULL, target bigint DEFAULT NULL, max_length bigint DEFAULT NULL
) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10 ROWS 1000;
COMMENT ON FUNCTION wc_stream_chordless_paths(wcgraph, bigint, bigint, bigint)
    IS 'wc_chordless_paths for a select list';

CREATE FUNCTION wc_chordless_paths(
    graph wcgraph, source bigint DEFAULT NULL, target bigint DEFAULT NULL, max_length bigint DEFAULT NULL
) RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 10 ROWS 1000
    BEGIN ATOMIC SELECT wc_stream_chordless_paths(graph, source, target, max_length); END;
COMMENT ON FUNCTION wc_chordless_paths(wcgraph, bigint, bigint, bigint)
    IS 'each chordless path, as its vertices in order';

CREATE FUNCTION wc_stream_geodesics(
    graph wcgraph, source bigint DEFAULT NULL, target bigint DEFAULT NULL, max_length bigint DEFAULT NULL
) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10 ROWS 1000;
COMMENT ON FUNCTION wc_stream_geodesics(wcgraph, bigint, bigint, bigint) IS 'wc_geodesics for a select list';

CREATE FUNCTION wc_geodesics(
    graph wcgraph, source bigint DEFAULT NULL, target bigint DEFAULT NULL, max_length bigint DEFAULT NULL
) RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 10 ROWS 1000
    BEGIN ATOMIC SELECT wc_stream_geodesics(graph, source, target, max_length); END;
COMMENT ON FUNCTION wc_geodesics(wcgraph, bigint, bigint, bigint) IS 'each shortest path, as its vertices in order';

CREATE FUNCTION wc_stream_chordless_cycles(graph wcgraph, max_length bigint DEFAULT NULL) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 1000;
COMMENT ON FUNCTION wc_stream_chordless_cycles(wcgraph, bigint) IS 'wc_chordless_cycles for a select list';

CREATE FUNCTION wc_chordless_cycles(graph wcgraph, max_length bigint DEFAULT NULL) RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 50 ROWS 1000
    BEGIN ATOMIC SELECT wc_stream_chordless_cycles(graph, max_length); END;
COMMENT ON FUNCTION wc_chordless_cycles(wcgraph, bigint)
    IS 'each chordless cycle, triangles included, as its vertices in order';

CREATE FUNCTION wc_stream_triangles(graph wcgraph) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 3 ROWS 300;
COMMENT ON FUNCTION wc_stream_triangles(wcgraph) IS 'wc_triangles for a select list';

CREATE FUNCTION wc_triangles(graph wcgraph) RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 3 ROWS 300
    BEGIN ATOMIC SELECT wc_stream_triangles(graph); END;
COMMENT ON FUNCTION wc_triangles(wcgraph) IS 'each triangle, as its vertices';

CREATE FUNCTION wc_stream_minimal_cuts(graph wcgraph) RETURNS TABLE (edges bigint[], side bigint[])
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000;
COMMENT ON FUNCTION wc_stream_minimal_cuts(wcgraph) IS 'wc_minimal_cuts for a select list';

CREATE FUNCTION wc_minimal_cuts(graph wcgraph) RETURNS TABLE (edges bigint[], side bigint[])
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 50 ROWS 1000
    BEGIN ATOMIC SELECT (cut).edges, (cut).side FROM (SELECT wc_stream_minimal_cuts(graph) AS cut) cuts; END;
COMMENT ON FUNCTION wc_minimal_cuts(wcgraph)
    IS 'each minimal edge cut, and the side with the least vertex of its component';

CREATE FUNCTION wc_stream_minimal_cuts(graph wcgraph, max_size bigint) RETURNS TABLE (edges bigint[], side bigint[])
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 100;
COMMENT ON FUNCTION wc_stream_minimal_cuts(wcgraph, bigint) IS 'wc_minimal_cuts for a select list';

CREATE FUNCTION wc_minimal_cuts(graph wcgraph, max_size bigint) RETURNS TABLE (edges bigint[], side bigint[])
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 50 ROWS 100
    BEGIN ATOMIC SELECT (cut).edges, (cut).side FROM (SELECT wc_stream_minimal_cuts(graph, max_size) AS cut) cuts; END;
COMMENT ON FUNCTION wc_minimal_cuts(wcgraph, bigint) IS 'each minimal cut of at most so many edges';

CREATE FUNCTION wc_refinement(graph wcgraph, partition text) RETURNS bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT COST 10000;
COMMENT ON FUNCTION wc_refinement(wcgraph, text)
    IS 'the coarsest connected packing finer than a table of (vertex, part)';

CREATE FUNCTION wc_stream_coarsenings(graph wcgraph, partition text) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT COST 1000 ROWS 100;
COMMENT ON FUNCTION wc_stream_coarsenings(wcgraph, text) IS 'wc_coarsenings for a select list';

CREATE FUNCTION wc_coarsenings(graph wcgraph, partition text) RETURNS SETOF bigint[]
    LANGUAGE sql STABLE COST 1000 ROWS 100
    BEGIN ATOMIC SELECT wc_stream_coarsenings(graph, partition); END;
COMMENT ON FUNCTION wc_coarsenings(wcgraph, text)
    IS 'every finest connected packing coarser than a table of (vertex, part)';

-- Pictures, as input for Graphviz.

CREATE FUNCTION wc_dot(graph wcgraph) RETURNS text
    AS 'MODULE_PATHNAME', 'wc_dot_graph' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION wc_dot(wcgraph) IS 'a graph in the DOT language';

CREATE FUNCTION wc_dot(graph wcgraph, "row" wcrow) RETURNS text
    AS 'MODULE_PATHNAME', 'wc_dot_row' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION wc_dot(wcgraph, wcrow) IS 'a graph in the DOT language, with the blocks of a row colored';

CREATE FUNCTION wc_dot(family wcfamily, members bigint[]) RETURNS text
    AS 'MODULE_PATHNAME', 'wc_dot_member' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION wc_dot(wcfamily, bigint[]) IS 'a graph in the DOT language, with a set or its parts colored';
