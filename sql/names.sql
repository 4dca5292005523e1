
-- What a value is made of, and the way between ids and names.

CREATE FUNCTION wc_vertices(graph wcgraph) RETURNS TABLE (id bigint, label text)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10 ROWS 100;
COMMENT ON FUNCTION wc_vertices(wcgraph) IS 'the vertices of a graph';

CREATE FUNCTION wc_edges(graph wcgraph) RETURNS TABLE (id bigint, source bigint, target bigint)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10 ROWS 300;
COMMENT ON FUNCTION wc_edges(wcgraph) IS 'the edges of a graph, with source < target unless it is directed';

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

CREATE FUNCTION wc_element_ids(family wcfamily, names text[]) RETURNS bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 30;
COMMENT ON FUNCTION wc_element_ids(wcfamily, text[])
    IS 'the ids of the elements with those labels, in the order given';
