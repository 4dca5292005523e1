
-- Questions that list nothing.

CREATE FUNCTION wc_count(family wcfamily) RETURNS numeric
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION wc_count(wcfamily) IS 'the exact number of members of a family';

CREATE FUNCTION wc_count(edges text, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS numeric
    LANGUAGE sql STABLE COST 20000
    RETURN wc_count(wc_restrict(wc_family(edges, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
COMMENT ON FUNCTION wc_count(text, text, bigint, bigint) IS 'the exact number of sets of one kind in a table of edges';

CREATE FUNCTION wc_count(edges regclass, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS numeric
    LANGUAGE sql STABLE COST 20000
    RETURN wc_count(wc_restrict(wc_family(edges, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
COMMENT ON FUNCTION wc_count(regclass, text, bigint, bigint)
    IS 'the exact number of sets of one kind in a table that a view can depend on';

CREATE FUNCTION wc_count(graph wcgraph, kind text, min_size bigint DEFAULT NULL, max_size bigint DEFAULT NULL)
    RETURNS numeric
    LANGUAGE sql IMMUTABLE PARALLEL SAFE COST 10000
    RETURN wc_count(wc_restrict(wc_family(graph, kind), min_size, max_size, NULL::bigint[], NULL::bigint[]));
COMMENT ON FUNCTION wc_count(wcgraph, text, bigint, bigint) IS 'the exact number of sets of one kind in a graph';

CREATE FUNCTION wc_count_by_size(family wcfamily) RETURNS TABLE (size integer, count numeric)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 2000 ROWS 30;
COMMENT ON FUNCTION wc_count_by_size(wcfamily) IS 'the number of members of each size';

CREATE FUNCTION wc_frequencies(family wcfamily) RETURNS TABLE (element bigint, count numeric)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 500 ROWS 100;
COMMENT ON FUNCTION wc_frequencies(wcfamily) IS 'the number of members that hold each element';

CREATE FUNCTION wc_sample(family wcfamily, n integer DEFAULT 1, seed bigint DEFAULT NULL) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c VOLATILE PARALLEL RESTRICTED COST 500 ROWS 100;
COMMENT ON FUNCTION wc_sample(wcfamily, integer, bigint) IS 'members drawn exactly uniformly, with replacement';

CREATE FUNCTION wc_best(family wcfamily, k integer DEFAULT 1, weights text DEFAULT NULL)
    RETURNS TABLE (members bigint[], weight double precision)
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 5000 ROWS 10;
COMMENT ON FUNCTION wc_best(wcfamily, integer, text) IS 'the k heaviest members, the heaviest first; the weights of a packing are those of its edges';

CREATE FUNCTION wc_cheapest(family wcfamily, k integer DEFAULT 1, costs text DEFAULT NULL)
    RETURNS TABLE (members bigint[], cost double precision)
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 5000 ROWS 10;
COMMENT ON FUNCTION wc_cheapest(wcfamily, integer, text) IS 'the k cheapest members, the cheapest first';

CREATE FUNCTION wc_optimize(family wcfamily, weights text DEFAULT NULL, time_limit interval DEFAULT '10 s')
    RETURNS TABLE (members bigint[], weight double precision, bound double precision)
    AS 'MODULE_PATHNAME' LANGUAGE c VOLATILE COST 50000 ROWS 1;
COMMENT ON FUNCTION wc_optimize(wcfamily, text, interval)
    IS 'the heaviest member that is found in time, and a proven bound on the weight of any';

CREATE FUNCTION wc_probability(family wcfamily, p double precision) RETURNS double precision
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20000;
COMMENT ON FUNCTION wc_probability(wcfamily, double precision)
    IS 'the chance that elements, each drawn with chance p, form a member';

CREATE FUNCTION wc_probability(family wcfamily, probabilities text) RETURNS double precision
    AS 'MODULE_PATHNAME', 'wc_probability_each' LANGUAGE c STABLE STRICT COST 30000;
COMMENT ON FUNCTION wc_probability(wcfamily, text)
    IS 'the chance that elements, each drawn with its own chance, form a member';

-- STABLE, since the plan depends on the settings.
CREATE FUNCTION wc_explain(family wcfamily) RETURNS SETOF text
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 2000 ROWS 4;
COMMENT ON FUNCTION wc_explain(wcfamily) IS 'the method that a count would use, its cost, and what that is due to';

CREATE FUNCTION wc_explain(family wcfamily, question text) RETURNS SETOF text
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 2000 ROWS 4;
COMMENT ON FUNCTION wc_explain(wcfamily, text)
    IS 'the method that a question such as ''best'' or ''rows'' would use, its cost, and what that is due to';

-- STABLE, since the circuit depends on the method that the settings allow.
CREATE FUNCTION wc_compile(family wcfamily) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT PARALLEL SAFE COST 50000;
COMMENT ON FUNCTION wc_compile(wcfamily) IS 'the same sets with their circuit, for many later questions';

CREATE FUNCTION wc_count_by_weight(family wcfamily, weights text, unit numeric DEFAULT NULL)
RETURNS TABLE (weight numeric, count numeric)
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 30000 ROWS 100;
COMMENT ON FUNCTION wc_count_by_weight(wcfamily, text, numeric) IS 'the number of members of each total weight';

CREATE FUNCTION wc_importance(family wcfamily, p double precision)
RETURNS TABLE (element bigint, posterior double precision, importance double precision)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000 ROWS 100;
COMMENT ON FUNCTION wc_importance(wcfamily, double precision)
    IS 'for each element, its chance given a member, and how much more likely a member is with it than without';

CREATE FUNCTION wc_importance(family wcfamily, probabilities text)
RETURNS TABLE (element bigint, posterior double precision, importance double precision)
    AS 'MODULE_PATHNAME', 'wc_importance_each' LANGUAGE c STABLE STRICT COST 1000 ROWS 100;
COMMENT ON FUNCTION wc_importance(wcfamily, text)
    IS 'the posterior and the importance of each element, where each has its own chance';

CREATE FUNCTION wc_sample_weighted(family wcfamily, p double precision, n integer DEFAULT 1, seed bigint DEFAULT NULL)
RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c VOLATILE PARALLEL RESTRICTED COST 500 ROWS 100;
COMMENT ON FUNCTION wc_sample_weighted(wcfamily, double precision, integer, bigint)
    IS 'draws of each element with chance p, given that they form a member';

CREATE FUNCTION wc_sample_weighted(family wcfamily, probabilities text, n integer DEFAULT 1, seed bigint DEFAULT NULL)
RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME', 'wc_sample_weighted_each' LANGUAGE c VOLATILE COST 500 ROWS 100;
COMMENT ON FUNCTION wc_sample_weighted(wcfamily, text, integer, bigint)
    IS 'draws of each element with its own chance, given that they form a member';

CREATE FUNCTION wc_ensemble(family wcfamily, n integer, seed bigint DEFAULT NULL) RETURNS SETOF bigint[]
    AS 'MODULE_PATHNAME' LANGUAGE c VOLATILE PARALLEL RESTRICTED COST 5000 ROWS 1000;
COMMENT ON FUNCTION wc_ensemble(wcfamily, integer, bigint)
    IS 'successive plans of a Markov chain on balanced connected partitions';

CREATE FUNCTION wc_motifs(graph wcgraph, size integer) RETURNS TABLE (shape wcgraph, count numeric)
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 20000 ROWS 20;
COMMENT ON FUNCTION wc_motifs(wcgraph, integer) IS 'the connected vertex sets of a size, counted by their shape';
