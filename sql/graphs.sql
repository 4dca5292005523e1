
-- Graphs. A function that reads a relation runs the caller's query, which may be anything; so it is
-- STABLE and, by default, PARALLEL UNSAFE. A literal without a cast is always taken for text.

CREATE FUNCTION wc_graph(edges text, vertices text DEFAULT NULL) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
CREATE FUNCTION wc_graph(edges regclass, vertices regclass DEFAULT NULL) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
CREATE FUNCTION wc_graph(edges regclass, vertices text) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
CREATE FUNCTION wc_graph(edges text, vertices regclass) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_graph(text, text)
    IS 'the graph of a table or query of edges, and optionally one of further vertices';
COMMENT ON FUNCTION wc_graph(regclass, regclass) IS 'the graph of tables that a view can depend on';
COMMENT ON FUNCTION wc_graph(regclass, text) IS 'the graph of a table of edges and a query of vertices';
COMMENT ON FUNCTION wc_graph(text, regclass) IS 'the graph of a query of edges and a table of vertices';

CREATE FUNCTION wc_multigraph(edges text, vertices text DEFAULT NULL) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
CREATE FUNCTION wc_multigraph(edges regclass, vertices regclass DEFAULT NULL) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
CREATE FUNCTION wc_multigraph(edges regclass, vertices text) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
CREATE FUNCTION wc_multigraph(edges text, vertices regclass) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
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
COMMENT ON FUNCTION wc_graph_agg_step(internal, "any", "any") IS 'internal: transition function of wc_graph_agg';
COMMENT ON FUNCTION wc_multigraph_agg_step(internal, "any", "any", "any")
    IS 'internal: transition function of wc_multigraph_agg';
COMMENT ON FUNCTION wc_graph_agg_serialize(internal) IS 'internal: a worker''s share of a graph aggregate, as bytes';
COMMENT ON FUNCTION wc_graph_agg_deserialize(bytea, internal)
    IS 'internal: takes over a worker''s share of a graph aggregate';
COMMENT ON FUNCTION wc_graph_agg_combine(internal, internal) IS 'internal: adds a worker''s share to a graph aggregate';
COMMENT ON FUNCTION wc_graph_agg_final(internal) IS 'internal: final function of wc_graph_agg';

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

CREATE FUNCTION wc_line_graph(graph wcgraph) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION wc_line_graph(wcgraph)
    IS 'the graph of the edges, of which two are adjacent if they share an end';

CREATE FUNCTION wc_subdivide(graph wcgraph) RETURNS wcgraph
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000;
COMMENT ON FUNCTION wc_subdivide(wcgraph) IS 'the graph in which each edge is a vertex between its ends';

CREATE FUNCTION wc_components(graph wcgraph) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 10;
COMMENT ON FUNCTION wc_components(wcgraph) IS 'the vertices of each component';
