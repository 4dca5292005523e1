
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
