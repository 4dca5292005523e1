
-- Families. Making one lists nothing.

CREATE FUNCTION wc_kinds() RETURNS TABLE (kind text, elements text, description text)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 10 ROWS 28;
COMMENT ON FUNCTION wc_kinds() IS 'the kinds of family that a graph has';

CREATE FUNCTION wc_family(graph wcgraph, kind text) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_family(wcgraph, text) IS 'the sets of one kind in a graph';

CREATE FUNCTION wc_family(edges text, kind text) RETURNS wcfamily
    AS 'MODULE_PATHNAME', 'wc_family_of_relation' LANGUAGE c STABLE COST 20000;
COMMENT ON FUNCTION wc_family(text, text) IS 'the sets of one kind in a table or query of edges';

CREATE FUNCTION wc_family(edges regclass, kind text) RETURNS wcfamily
    AS 'MODULE_PATHNAME', 'wc_family_of_relation' LANGUAGE c STABLE COST 20000;
COMMENT ON FUNCTION wc_family(regclass, text) IS 'the sets of one kind in a table that a view can depend on';

CREATE FUNCTION wc_family(graph wcgraph, kind text, terminals bigint[]) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE PARALLEL SAFE COST 300;
COMMENT ON FUNCTION wc_family(wcgraph, text, bigint[]) IS 'the sets of a kind that has terminals, which are vertex ids';

CREATE FUNCTION wc_family(edges text, kind text, terminals bigint[]) RETURNS wcfamily
    AS 'MODULE_PATHNAME', 'wc_family_of_relation' LANGUAGE c STABLE COST 20000;
COMMENT ON FUNCTION wc_family(text, text, bigint[]) IS 'the sets of a kind that has terminals, in a table or query';

CREATE FUNCTION wc_family(edges regclass, kind text, terminals bigint[]) RETURNS wcfamily
    AS 'MODULE_PATHNAME', 'wc_family_of_relation' LANGUAGE c STABLE COST 20000;
COMMENT ON FUNCTION wc_family(regclass, text, bigint[])
    IS 'the sets of a kind that has terminals, in a table that a view can depend on';

CREATE FUNCTION wc_noncovers(sets text, universe bigint[] DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_noncovers(text, bigint[]) IS 'the sets that contain none of the sets in a table or query';

CREATE FUNCTION wc_closed_sets(implications text, universe bigint[] DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_closed_sets(text, bigint[])
    IS 'the sets closed under a table or query of (premise, conclusion)';

CREATE FUNCTION wc_horn_models(clauses text, universe bigint[] DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_horn_models(text, bigint[]) IS 'the models of a table or query of Horn clauses';

CREATE FUNCTION wc_models(clauses text, universe bigint[] DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_models(text, bigint[]) IS 'the models of a table or query of any clauses';

-- STABLE, since the pieces depend on the settings.
CREATE FUNCTION wc_split(family wcfamily, pieces integer) RETURNS SETOF wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 50000 ROWS 32;
COMMENT ON FUNCTION wc_split(wcfamily, integer) IS 'disjoint pieces of similar cost, whose union is the family';

CREATE FUNCTION wc_split(family wcfamily, pieces integer, purpose text) RETURNS SETOF wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 50000 ROWS 32;
COMMENT ON FUNCTION wc_split(wcfamily, integer, text)
    IS 'disjoint pieces of a family: of similar cost for the purpose ''rows'', and each cheaper for ''count''';
