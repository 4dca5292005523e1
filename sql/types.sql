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

COMMENT ON TYPE wcgraph IS 'a graph or a directed graph, which may have parallel edges';
COMMENT ON FUNCTION wcgraph_in(cstring) IS 'internal: text input of wcgraph';
COMMENT ON FUNCTION wcgraph_out(wcgraph) IS 'internal: text output of wcgraph';
COMMENT ON FUNCTION wcgraph_recv(internal) IS 'internal: binary input of wcgraph';
COMMENT ON FUNCTION wcgraph_send(wcgraph) IS 'internal: binary output of wcgraph';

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
COMMENT ON FUNCTION wcfamily_in(cstring) IS 'internal: text input of wcfamily';
COMMENT ON FUNCTION wcfamily_out(wcfamily) IS 'internal: text output of wcfamily';
COMMENT ON FUNCTION wcfamily_recv(internal) IS 'internal: binary input of wcfamily';
COMMENT ON FUNCTION wcfamily_send(wcfamily) IS 'internal: binary output of wcfamily';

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
COMMENT ON FUNCTION wcrow_in(cstring) IS 'internal: text input of wcrow';
COMMENT ON FUNCTION wcrow_out(wcrow) IS 'internal: text output of wcrow';
COMMENT ON FUNCTION wcrow_recv(internal) IS 'internal: binary input of wcrow';
COMMENT ON FUNCTION wcrow_send(wcrow) IS 'internal: binary output of wcrow';
