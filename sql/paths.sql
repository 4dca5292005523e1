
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
