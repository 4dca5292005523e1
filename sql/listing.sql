
-- Listing a family.
--
-- PostgreSQL runs a C function in FROM to its end before it looks at LIMIT, but streams one in a select list.
-- So each long listing is a wc_stream_ function in C, and a SQL function that selects from it. The planner
-- inlines that one, as long as it is not STRICT. Its body binds names now, so search_path cannot change them,
-- and passes every argument with its exact type, so no function that was there before is a closer match.

-- STABLE, since the settings have a say in how a family is cut into rows.
CREATE FUNCTION wc_stream_rows(family wcfamily) RETURNS SETOF wcrow
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 50 ROWS 1000;
COMMENT ON FUNCTION wc_stream_rows(wcfamily) IS 'wc_rows for a select list';

CREATE FUNCTION wc_rows(family wcfamily) RETURNS SETOF wcrow
    LANGUAGE sql STABLE PARALLEL SAFE COST 50 ROWS 1000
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

CREATE FUNCTION wc_rows(edges regclass, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF wcrow
    LANGUAGE sql STABLE COST 50 ROWS 1000
    BEGIN ATOMIC
        SELECT wc_stream_rows(wc_restrict(wc_family(edges, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
    END;
COMMENT ON FUNCTION wc_rows(regclass, text, bigint, bigint)
    IS 'the sets of one kind in a table that a view can depend on, as wildcard rows';

CREATE FUNCTION wc_rows(graph wcgraph, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF wcrow
    LANGUAGE sql STABLE PARALLEL SAFE COST 50 ROWS 1000
    BEGIN ATOMIC
        SELECT wc_stream_rows(wc_restrict(wc_family(graph, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
    END;
COMMENT ON FUNCTION wc_rows(wcgraph, text, bigint, bigint) IS 'the sets of one kind in a graph, as wildcard rows';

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

CREATE FUNCTION wc_sets(edges regclass, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF bigint[]
    LANGUAGE sql STABLE COST 3 ROWS 10000
    BEGIN ATOMIC
        SELECT wc_stream_sets(wc_restrict(wc_family(edges, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
    END;
COMMENT ON FUNCTION wc_sets(regclass, text, bigint, bigint)
    IS 'each set of one kind in a table that a view can depend on';

CREATE FUNCTION wc_sets(graph wcgraph, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 3 ROWS 10000
    BEGIN ATOMIC
        SELECT wc_stream_sets(wc_restrict(wc_family(graph, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
    END;
COMMENT ON FUNCTION wc_sets(wcgraph, text, bigint, bigint) IS 'each set of one kind in a graph';

CREATE FUNCTION wc_stream_maximal_sets(family wcfamily) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 1000;
COMMENT ON FUNCTION wc_stream_maximal_sets(wcfamily) IS 'wc_maximal_sets for a select list';

CREATE FUNCTION wc_maximal_sets(family wcfamily) RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 100 ROWS 1000
    BEGIN ATOMIC SELECT wc_stream_maximal_sets(family); END;
COMMENT ON FUNCTION wc_maximal_sets(wcfamily) IS 'the members that lie in no other';

CREATE FUNCTION wc_stream_minimal_sets(family wcfamily) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 100 ROWS 1000;
COMMENT ON FUNCTION wc_stream_minimal_sets(wcfamily) IS 'wc_minimal_sets for a select list';

CREATE FUNCTION wc_minimal_sets(family wcfamily) RETURNS SETOF bigint[]
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 100 ROWS 1000
    BEGIN ATOMIC SELECT wc_stream_minimal_sets(family); END;
COMMENT ON FUNCTION wc_minimal_sets(wcfamily) IS 'the members that hold no other';
