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

COMMENT ON TYPE wcgraph IS 'a simple undirected graph';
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

-- Graphs. A function that reads a relation runs the caller's query, which may be anything; so it is
-- STABLE and, by default, PARALLEL UNSAFE.

CREATE FUNCTION wc_graph(edges text, vertices text DEFAULT NULL) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_graph(text, text)
    IS 'the graph of a table or query of edges, and optionally one of further vertices';

CREATE FUNCTION wc_graph_agg_step(internal, "any", "any") RETURNS internal
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE PARALLEL SAFE COST 2;
CREATE FUNCTION wc_graph_agg_final(internal) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 200;
CREATE AGGREGATE wc_graph_agg(source "any", target "any") (
    SFUNC = wc_graph_agg_step, STYPE = internal, SSPACE = 2048,
    FINALFUNC = wc_graph_agg_final, FINALFUNC_MODIFY = READ_ONLY, PARALLEL = SAFE
);
COMMENT ON FUNCTION wc_graph_agg_step(internal, "any", "any") IS 'transition function of wc_graph_agg';
COMMENT ON FUNCTION wc_graph_agg_final(internal) IS 'final function of wc_graph_agg';
COMMENT ON AGGREGATE wc_graph_agg("any", "any") IS 'the graph of the edges in a group';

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

CREATE FUNCTION wc_complement(graph wcgraph) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION wc_complement(wcgraph) IS 'the graph on the same vertices with the other edges';

-- Families. Making one lists nothing.

CREATE FUNCTION wc_kinds() RETURNS TABLE (kind text, elements text, description text)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10 ROWS 17;
COMMENT ON FUNCTION wc_kinds() IS 'the kinds of family that a graph has';

CREATE FUNCTION wc_family(graph wcgraph, kind text) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_family(wcgraph, text) IS 'the vertex sets or packings of one kind in a graph';

CREATE FUNCTION wc_family(edges text, kind text) RETURNS wcfamily
    LANGUAGE sql STABLE COST 10000
    RETURN wc_family(wc_graph(edges, NULL::text), kind);
COMMENT ON FUNCTION wc_family(text, text) IS 'the vertex sets or packings of one kind in a table or query of edges';

CREATE FUNCTION wc_noncovers(sets text, universe bigint[] DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_noncovers(text, bigint[]) IS 'the sets that contain none of the sets in a table or query';

CREATE FUNCTION wc_closed_sets(implications text, universe bigint[] DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_closed_sets(text, bigint[])
    IS 'the sets closed under a table or query of (premise, conclusion)';

CREATE FUNCTION wc_horn_models(clauses text, universe bigint[] DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_horn_models(text, bigint[]) IS 'the models of a table or query of Horn clauses';

CREATE FUNCTION wc_intersect(a wcfamily, b wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
CREATE OPERATOR & (LEFTARG = wcfamily, RIGHTARG = wcfamily, FUNCTION = wc_intersect);
COMMENT ON FUNCTION wc_intersect(wcfamily, wcfamily) IS 'the operator &';
COMMENT ON OPERATOR & (wcfamily, wcfamily) IS 'the sets in both families';

CREATE FUNCTION wc_restrict(
    family wcfamily, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL,
    including bigint[] DEFAULT NULL, excluding bigint[] DEFAULT NULL
) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_restrict(wcfamily, bigint, bigint, bigint[], bigint[])
    IS 'the members within size bounds, with and without given elements';

CREATE FUNCTION wc_restrict_parts(
    family wcfamily, min_parts bigint DEFAULT NULL, max_parts bigint DEFAULT NULL,
    min_weight bigint DEFAULT NULL, max_weight bigint DEFAULT NULL, weights text DEFAULT NULL
) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_restrict_parts(wcfamily, bigint, bigint, bigint, bigint, text)
    IS 'the packings with so many parts, each of such a weight';

CREATE FUNCTION wc_split(family wcfamily, pieces integer) RETURNS SETOF wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50000 ROWS 32;
COMMENT ON FUNCTION wc_split(wcfamily, integer) IS 'disjoint pieces of similar cost, whose union is the family';

-- Listing a family.
--
-- PostgreSQL runs a C function in FROM to its end before it looks at LIMIT, but streams one in a select list.
-- So each long listing is a wc_stream_ function in C, and a SQL function that selects from it. The planner
-- inlines that one, as long as it is not STRICT. Its body binds names now, so search_path cannot change them,
-- and passes every argument with its exact type, so no function that was there before is a closer match.

CREATE FUNCTION wc_stream_rows(family wcfamily) RETURNS SETOF wcrow
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 50 ROWS 1000;
COMMENT ON FUNCTION wc_stream_rows(wcfamily) IS 'wc_rows for a select list';

CREATE FUNCTION wc_rows(family wcfamily) RETURNS SETOF wcrow
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 50 ROWS 1000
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

CREATE FUNCTION wc_stream_maximal_sets(family wcfamily) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 1000;
COMMENT ON FUNCTION wc_stream_maximal_sets(wcfamily) IS 'wc_maximal_sets for a select list';

CREATE FUNCTION wc_maximal_sets(family wcfamily) RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 100 ROWS 1000
    BEGIN ATOMIC SELECT wc_stream_maximal_sets(family); END;
COMMENT ON FUNCTION wc_maximal_sets(wcfamily) IS 'the maximal members of a family that is closed under subsets';

-- Questions that list nothing.

CREATE FUNCTION wc_count(family wcfamily) RETURNS numeric
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION wc_count(wcfamily) IS 'the exact number of members of a family';

CREATE FUNCTION wc_count(edges text, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS numeric
    LANGUAGE sql STABLE COST 20000
    RETURN wc_count(wc_restrict(wc_family(edges, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
COMMENT ON FUNCTION wc_count(text, text, bigint, bigint) IS 'the exact number of sets of one kind in a table of edges';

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
COMMENT ON FUNCTION wc_best(wcfamily, integer, text) IS 'the k heaviest members, the heaviest first';

CREATE FUNCTION wc_probability(family wcfamily, p double precision) RETURNS double precision
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION wc_probability(wcfamily, double precision)
    IS 'the chance that elements, each drawn with chance p, form a member';

CREATE FUNCTION wc_probability(family wcfamily, probabilities text) RETURNS double precision
    AS 'MODULE_PATHNAME', 'wc_probability_each' LANGUAGE c STABLE STRICT COST 30000;
COMMENT ON FUNCTION wc_probability(wcfamily, text)
    IS 'the chance that elements, each drawn with its own chance, form a member';

CREATE FUNCTION wc_explain(family wcfamily) RETURNS SETOF text
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000 ROWS 3;
COMMENT ON FUNCTION wc_explain(wcfamily) IS 'the method that a count would use, its width and its estimated cost';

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
