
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
