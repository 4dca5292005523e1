\echo Use "ALTER EXTENSION wcenum UPDATE" to load this file. \quit

-- Functions are altered in place, so that their grants and settings stay, and the views and indexes that use them.

ALTER FUNCTION wc_count(wcfamily) IMMUTABLE;
ALTER FUNCTION wc_count(wcgraph, text, bigint, bigint) IMMUTABLE;
ALTER FUNCTION wc_probability(wcfamily, double precision) IMMUTABLE;

-- ALTER FUNCTION cannot take a support function away, and CREATE OR REPLACE would drop the function's settings.
UPDATE pg_catalog.pg_proc SET prosupport = 0
WHERE prosupport::pg_catalog.oid = 'wc_defer_support(internal)'::pg_catalog.regprocedure::pg_catalog.oid;
DELETE FROM pg_catalog.pg_depend
WHERE classid = 'pg_catalog.pg_proc'::pg_catalog.regclass::pg_catalog.oid AND refclassid = classid
    AND refobjid = 'wc_defer_support(internal)'::pg_catalog.regprocedure::pg_catalog.oid;

-- Open connections hold an index on a count as 1.1.0 rewrote it, which no query matches now. This has them reload it.
UPDATE pg_catalog.pg_index SET indisvalid = indisvalid
WHERE indexrelid IN (
    SELECT objid FROM pg_catalog.pg_depend
    WHERE classid = 'pg_catalog.pg_class'::pg_catalog.regclass::pg_catalog.oid
        AND refclassid = 'pg_catalog.pg_proc'::pg_catalog.regclass::pg_catalog.oid
        AND refobjid IN (SELECT oid FROM pg_catalog.pg_proc WHERE proname IN ('wc_count', 'wc_probability'))
);

COMMENT ON FUNCTION wc_run_time() IS 'retired: NULL';
COMMENT ON FUNCTION wc_deferred(anyelement, record) IS 'retired: the first argument';
COMMENT ON FUNCTION wc_defer_support(internal) IS 'retired: supports no function';
COMMENT ON FUNCTION wc_count_now(wcfamily) IS 'retired: the same as wc_count';
COMMENT ON FUNCTION wc_probability_now(wcfamily, double precision) IS 'retired: the same as wc_probability';

CREATE FUNCTION wc_digraph(edges text, vertices text DEFAULT NULL) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_digraph(text, text)
    IS 'the directed graph of a table or query of arcs, and optionally one of further vertices';
CREATE FUNCTION wc_digraph(edges regclass, vertices regclass DEFAULT NULL) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_digraph(regclass, regclass)
    IS 'the directed graph of tables that a view can depend on';
CREATE FUNCTION wc_digraph(edges regclass, vertices text) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_digraph(regclass, text)
    IS 'the directed graph of a table of arcs and a query of vertices';
CREATE FUNCTION wc_digraph(edges text, vertices regclass) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_digraph(text, regclass)
    IS 'the directed graph of a query of arcs and a table of vertices';

CREATE FUNCTION wc_digraph_agg_final(internal) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 200;
COMMENT ON FUNCTION wc_digraph_agg_final(internal) IS 'internal: final function of wc_digraph_agg';

CREATE AGGREGATE wc_digraph_agg(source "any", target "any") (
    SFUNC = wc_graph_agg_step, STYPE = internal, SSPACE = 2048,
    FINALFUNC = wc_digraph_agg_final, FINALFUNC_MODIFY = READ_ONLY, PARALLEL = SAFE,
    SERIALFUNC = wc_graph_agg_serialize, DESERIALFUNC = wc_graph_agg_deserialize, COMBINEFUNC = wc_graph_agg_combine
);
COMMENT ON AGGREGATE wc_digraph_agg("any", "any") IS 'the directed graph of the arcs in a group';

CREATE AGGREGATE wc_digraph_agg(id "any", source "any", target "any") (
    SFUNC = wc_multigraph_agg_step, STYPE = internal, SSPACE = 2048,
    FINALFUNC = wc_digraph_agg_final, FINALFUNC_MODIFY = READ_ONLY, PARALLEL = SAFE,
    SERIALFUNC = wc_graph_agg_serialize, DESERIALFUNC = wc_graph_agg_deserialize, COMBINEFUNC = wc_graph_agg_combine
);
COMMENT ON AGGREGATE wc_digraph_agg("any", "any", "any")
    IS 'the directed graph of a group, where each id is an arc of its own';

CREATE FUNCTION wc_reverse(graph wcgraph) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION wc_reverse(wcgraph) IS 'a directed graph with each arc turned, under the same id';

CREATE FUNCTION wc_undirected(graph wcgraph) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500;
COMMENT ON FUNCTION wc_undirected(wcgraph) IS 'the multigraph with the same vertices and edge ids, and no directions';

CREATE FUNCTION wc_strong_components(graph wcgraph) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 100;
COMMENT ON FUNCTION wc_strong_components(wcgraph)
    IS 'the vertices of each strong component, before all that it reaches';

CREATE FUNCTION wc_directed_kinds() RETURNS TABLE (kind text, elements text, description text)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10 ROWS 14;
COMMENT ON FUNCTION wc_directed_kinds() IS 'the kinds of family that a directed graph has';

CREATE FUNCTION wc_cheapest(family wcfamily, k integer DEFAULT 1, costs text DEFAULT NULL)
    RETURNS TABLE (members bigint[], cost double precision)
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 5000 ROWS 10;
COMMENT ON FUNCTION wc_cheapest(wcfamily, integer, text) IS 'the k cheapest members, the cheapest first';

CREATE FUNCTION wc_route(family wcfamily, members bigint[], start bigint DEFAULT NULL)
    RETURNS TABLE (step integer, vertex bigint, edge bigint)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 30 ROWS 10;
COMMENT ON FUNCTION wc_route(wcfamily, bigint[], bigint) IS 'a path or a cycle in the order of travel';

COMMENT ON FUNCTION wc_edges(wcgraph) IS 'the edges of a graph, with source < target unless it is directed';

-- Only CREATE OR REPLACE can change a body, and that resets what an owner may have set; so it is put back.
DO $$
DECLARE
    old pg_catalog.pg_proc;
BEGIN
    FOR old IN SELECT * FROM pg_catalog.pg_proc WHERE oid IN (
        'wc_family(text, text)'::pg_catalog.regprocedure, 'wc_family(text, text, bigint[])'::pg_catalog.regprocedure,
        'wc_family(regclass, text)'::pg_catalog.regprocedure,
        'wc_family(regclass, text, bigint[])'::pg_catalog.regprocedure)
    LOOP
        EXECUTE pg_catalog.format($body$
            CREATE OR REPLACE FUNCTION wc_family(%s) RETURNS wcfamily
            AS 'MODULE_PATHNAME', 'wc_family_of_relation' LANGUAGE c STABLE COST 20000$body$,
            pg_catalog.pg_get_function_arguments(old.oid));
        UPDATE pg_catalog.pg_proc SET proconfig = old.proconfig, prosecdef = old.prosecdef WHERE oid = old.oid;
    END LOOP;
END
$$;

CREATE FUNCTION wc_subsets(elements text) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT COST 10000;
COMMENT ON FUNCTION wc_subsets(text) IS 'all subsets of the keys in a table or query';

CREATE FUNCTION wc_formula(formula text) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION wc_formula(text) IS 'the sets of names that make a formula true';

CREATE FUNCTION wc_gates(gates text, top text DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_gates(text, text)
    IS 'the sets of inputs that make the top gate true, in a table or query of (gate, type, k, input)';

CREATE FUNCTION wc_dimacs(contents text) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION wc_dimacs(text) IS 'the models of the text of a DIMACS CNF file';

CREATE FUNCTION wc_intersections(sets text, min_support bigint DEFAULT 0) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_intersections(text, bigint)
    IS 'the intersections of at least so many arrays in a table or query: its closed itemsets';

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

CREATE FUNCTION wc_element_ids(family wcfamily, names text[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION wc_element_ids(wcfamily, text[])
    IS 'the ids of the elements with those labels, in the order given';

CREATE FUNCTION wc_stream_minimal_cuts(graph wcgraph, max_size bigint, source bigint, target bigint)
RETURNS TABLE (edges bigint[], side bigint[])
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 100;
COMMENT ON FUNCTION wc_stream_minimal_cuts(wcgraph, bigint, bigint, bigint) IS 'wc_minimal_cuts for a select list';

CREATE FUNCTION wc_minimal_cuts(graph wcgraph, max_size bigint, source bigint, target bigint)
RETURNS TABLE (edges bigint[], side bigint[])
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 50 ROWS 100
    BEGIN ATOMIC SELECT (cut).edges, (cut).side
        FROM (SELECT wc_stream_minimal_cuts(graph, max_size, source, target) AS cut) cuts; END;
COMMENT ON FUNCTION wc_minimal_cuts(wcgraph, bigint, bigint, bigint)
    IS 'each minimal cut of at most so many edges that parts two vertices';

CREATE FUNCTION wc_stream_separators(
    graph wcgraph, max_size bigint, source bigint DEFAULT NULL, target bigint DEFAULT NULL
) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 50 ROWS 100;
COMMENT ON FUNCTION wc_stream_separators(wcgraph, bigint, bigint, bigint) IS 'wc_separators for a select list';

CREATE FUNCTION wc_separators(graph wcgraph, max_size bigint, source bigint DEFAULT NULL, target bigint DEFAULT NULL)
RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 50 ROWS 100
    BEGIN ATOMIC SELECT wc_stream_separators(graph, max_size, source, target); END;
COMMENT ON FUNCTION wc_separators(wcgraph, bigint, bigint, bigint)
    IS 'each minimal set of at most so many vertices that parts two others, or else a component';

CREATE FUNCTION wc_line_graph(graph wcgraph) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION wc_line_graph(wcgraph)
    IS 'the graph of the edges, of which two are adjacent if they share an end';

CREATE FUNCTION wc_subdivide(graph wcgraph) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION wc_subdivide(wcgraph) IS 'the graph in which each edge is a vertex between its ends';

-- STABLE, since the circuit depends on the method that the settings allow.
CREATE FUNCTION wc_compile(family wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 50000;
COMMENT ON FUNCTION wc_compile(wcfamily) IS 'the same sets with their circuit, for many later questions';

CREATE FUNCTION wc_count_by_weight(family wcfamily, weights text, unit numeric DEFAULT NULL)
RETURNS TABLE (weight numeric, count numeric)
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 30000 ROWS 100;
COMMENT ON FUNCTION wc_count_by_weight(wcfamily, text, numeric) IS 'the number of members of each total weight';

CREATE FUNCTION wc_importance(family wcfamily, p double precision)
RETURNS TABLE (element bigint, posterior double precision, importance double precision)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 100;
COMMENT ON FUNCTION wc_importance(wcfamily, double precision)
    IS 'for each element, its chance given a member, and how much more likely a member is with it than without';

CREATE FUNCTION wc_importance(family wcfamily, probabilities text)
RETURNS TABLE (element bigint, posterior double precision, importance double precision)
    AS 'MODULE_PATHNAME', 'wc_importance_each' LANGUAGE c STABLE STRICT COST 1000 ROWS 100;
COMMENT ON FUNCTION wc_importance(wcfamily, text)
    IS 'the posterior and the importance of each element, where each has its own chance';

CREATE FUNCTION wc_sample_weighted(family wcfamily, p double precision, n integer DEFAULT 1, seed bigint DEFAULT NULL)
RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c VOLATILE PARALLEL RESTRICTED COST 500 ROWS 100;
COMMENT ON FUNCTION wc_sample_weighted(wcfamily, double precision, integer, bigint)
    IS 'draws of each element with chance p, given that they form a member';

CREATE FUNCTION wc_sample_weighted(family wcfamily, probabilities text, n integer DEFAULT 1, seed bigint DEFAULT NULL)
RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME', 'wc_sample_weighted_each' LANGUAGE c VOLATILE COST 500 ROWS 100;
COMMENT ON FUNCTION wc_sample_weighted(wcfamily, text, integer, bigint)
    IS 'draws of each element with its own chance, given that they form a member';

CREATE FUNCTION wc_ensemble(family wcfamily, n integer, seed bigint DEFAULT NULL) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c VOLATILE PARALLEL RESTRICTED COST 5000 ROWS 1000;
COMMENT ON FUNCTION wc_ensemble(wcfamily, integer, bigint)
    IS 'successive plans of a Markov chain on balanced connected partitions';

CREATE FUNCTION wc_motifs(graph wcgraph, size integer) RETURNS TABLE (shape wcgraph, count numeric)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20000 ROWS 20;
COMMENT ON FUNCTION wc_motifs(wcgraph, integer) IS 'the connected vertex sets of a size, counted by their shape';

-- The comments that changed.
COMMENT ON FUNCTION wc_intersect(wcfamily, wcfamily) IS 'the sets in both families; the operator &';
COMMENT ON FUNCTION wc_union(wcfamily, wcfamily) IS 'the sets in either family; the operator |';
COMMENT ON FUNCTION wc_except(wcfamily, wcfamily)
    IS 'the sets in the first family and not in the second; the operator -';
COMMENT ON FUNCTION wc_explain(wcfamily, text)
    IS 'the method that a question such as ''best'' or ''rows'' would use, its cost, and what that is due to';
COMMENT ON FUNCTION wc_family(wcgraph, text) IS 'the sets of one kind in a graph';
COMMENT ON FUNCTION wc_family(text, text) IS 'the sets of one kind in a table or query of edges';
COMMENT ON FUNCTION wc_split(wcfamily, integer, text)
    IS 'disjoint pieces of a family: of similar cost for the purpose ''rows'', and each cheaper for ''count''';
COMMENT ON FUNCTION wcfamily_eq(wcfamily, wcfamily) IS 'internal: the operator =';
COMMENT ON FUNCTION wcfamily_ne(wcfamily, wcfamily) IS 'internal: the operator <>';
COMMENT ON FUNCTION wcfamily_lt(wcfamily, wcfamily) IS 'internal: the operator <';
COMMENT ON FUNCTION wcfamily_le(wcfamily, wcfamily) IS 'internal: the operator <=';
COMMENT ON FUNCTION wcfamily_gt(wcfamily, wcfamily) IS 'internal: the operator >';
COMMENT ON FUNCTION wcfamily_ge(wcfamily, wcfamily) IS 'internal: the operator >=';
COMMENT ON FUNCTION wcfamily_cmp(wcfamily, wcfamily) IS 'internal: btree comparison of families';
COMMENT ON FUNCTION wcfamily_hash(wcfamily) IS 'internal: hash of a family';
COMMENT ON FUNCTION wcfamily_hash_extended(wcfamily, bigint) IS 'internal: seeded hash of a family';
COMMENT ON FUNCTION wcgraph_eq(wcgraph, wcgraph) IS 'internal: the operator =';
COMMENT ON FUNCTION wcgraph_ne(wcgraph, wcgraph) IS 'internal: the operator <>';
COMMENT ON FUNCTION wcgraph_lt(wcgraph, wcgraph) IS 'internal: the operator <';
COMMENT ON FUNCTION wcgraph_le(wcgraph, wcgraph) IS 'internal: the operator <=';
COMMENT ON FUNCTION wcgraph_gt(wcgraph, wcgraph) IS 'internal: the operator >';
COMMENT ON FUNCTION wcgraph_ge(wcgraph, wcgraph) IS 'internal: the operator >=';
COMMENT ON FUNCTION wcgraph_cmp(wcgraph, wcgraph) IS 'internal: btree comparison of graphs';
COMMENT ON FUNCTION wcgraph_hash(wcgraph) IS 'internal: hash of a graph';
COMMENT ON FUNCTION wcgraph_hash_extended(wcgraph, bigint) IS 'internal: seeded hash of a graph';
COMMENT ON FUNCTION wc_graph_agg_step(internal, "any", "any") IS 'internal: transition function of wc_graph_agg';
COMMENT ON FUNCTION wc_multigraph_agg_step(internal, "any", "any", "any")
    IS 'internal: transition function of wc_multigraph_agg';
COMMENT ON FUNCTION wc_graph_agg_serialize(internal) IS 'internal: a worker''s share of a graph aggregate, as bytes';
COMMENT ON FUNCTION wc_graph_agg_deserialize(bytea, internal)
    IS 'internal: takes over a worker''s share of a graph aggregate';
COMMENT ON FUNCTION wc_graph_agg_combine(internal, internal) IS 'internal: adds a worker''s share to a graph aggregate';
COMMENT ON FUNCTION wc_graph_agg_final(internal) IS 'internal: final function of wc_graph_agg';
COMMENT ON FUNCTION wc_contains(wcfamily, bigint[]) IS 'whether a set is a member of a family; the operator @>';
COMMENT ON FUNCTION wcrow_eq(wcrow, wcrow) IS 'internal: the operator =';
COMMENT ON FUNCTION wcrow_ne(wcrow, wcrow) IS 'internal: the operator <>';
COMMENT ON FUNCTION wcrow_lt(wcrow, wcrow) IS 'internal: the operator <';
COMMENT ON FUNCTION wcrow_le(wcrow, wcrow) IS 'internal: the operator <=';
COMMENT ON FUNCTION wcrow_gt(wcrow, wcrow) IS 'internal: the operator >';
COMMENT ON FUNCTION wcrow_ge(wcrow, wcrow) IS 'internal: the operator >=';
COMMENT ON FUNCTION wcrow_cmp(wcrow, wcrow) IS 'internal: btree comparison of rows';
COMMENT ON FUNCTION wcrow_hash(wcrow) IS 'internal: hash of a row';
COMMENT ON FUNCTION wcrow_hash_extended(wcrow, bigint) IS 'internal: seeded hash of a row';
COMMENT ON FUNCTION wc_expand_support(internal) IS 'internal: tells the planner how many sets a row has';
COMMENT ON FUNCTION wc_contains(wcrow, bigint[]) IS 'whether a row holds a set; the operator @>';
COMMENT ON FUNCTION wcrow_jsonb(wcrow) IS 'internal: the cast to jsonb';
COMMENT ON TYPE wcgraph IS 'a graph or a directed graph, which may have parallel edges';
COMMENT ON FUNCTION wcgraph_in(cstring) IS 'internal: text input of wcgraph';
COMMENT ON FUNCTION wcgraph_out(wcgraph) IS 'internal: text output of wcgraph';
COMMENT ON FUNCTION wcgraph_recv(internal) IS 'internal: binary input of wcgraph';
COMMENT ON FUNCTION wcgraph_send(wcgraph) IS 'internal: binary output of wcgraph';
COMMENT ON FUNCTION wcfamily_in(cstring) IS 'internal: text input of wcfamily';
COMMENT ON FUNCTION wcfamily_out(wcfamily) IS 'internal: text output of wcfamily';
COMMENT ON FUNCTION wcfamily_recv(internal) IS 'internal: binary input of wcfamily';
COMMENT ON FUNCTION wcfamily_send(wcfamily) IS 'internal: binary output of wcfamily';
COMMENT ON FUNCTION wcrow_in(cstring) IS 'internal: text input of wcrow';
COMMENT ON FUNCTION wcrow_out(wcrow) IS 'internal: text output of wcrow';
COMMENT ON FUNCTION wcrow_recv(internal) IS 'internal: binary input of wcrow';
COMMENT ON FUNCTION wcrow_send(wcrow) IS 'internal: binary output of wcrow';
