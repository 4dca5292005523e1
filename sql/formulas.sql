-- Families of names: from a table of keys, a formula, gates, a DIMACS file or baskets.

CREATE FUNCTION wc_subsets(elements text) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE STRICT COST 10000;
COMMENT ON FUNCTION wc_subsets(text) IS 'all subsets of the keys in a table or query';

CREATE FUNCTION wc_formula(formula text) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 1000;
COMMENT ON FUNCTION wc_formula(text) IS 'the sets of names that make a formula true';

CREATE FUNCTION wc_gates(gates text, top text DEFAULT NULL) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_gates(text, text)
    IS 'the sets of inputs that make the top gate true, in a table or query of (gate, type, k, input)';

CREATE FUNCTION wc_dimacs(contents text) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c IMMUTABLE STRICT PARALLEL SAFE COST 10000;
COMMENT ON FUNCTION wc_dimacs(text) IS 'the models of the text of a DIMACS CNF file';

CREATE FUNCTION wc_intersections(sets text, min_support bigint DEFAULT 0) RETURNS wcfamily
    AS 'MODULE_PATHNAME' LANGUAGE c STABLE COST 10000;
COMMENT ON FUNCTION wc_intersections(text, bigint)
    IS 'the intersections of at least so many arrays in a table or query: its closed itemsets';
