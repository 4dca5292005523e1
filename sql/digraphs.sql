
-- Directed graphs. They are read as graphs.sql says; the aggregates differ only in their last step.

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
