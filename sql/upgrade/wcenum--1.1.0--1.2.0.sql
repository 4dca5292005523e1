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
COMMENT ON FUNCTION wc_digraph_agg_final(internal) IS 'final function of wc_digraph_agg';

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
COMMENT ON AGGREGATE wc_digraph_agg("any", "any", "any") IS 'the same, where each id is an arc of its own';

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
