-- The stated limits, and SQLSTATEs.
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never
CREATE FUNCTION pg_temp.sqlstate_of(expression text) RETURNS text LANGUAGE plpgsql AS $$
BEGIN
    EXECUTE 'SELECT ' || expression;
    RETURN 'no error';
EXCEPTION WHEN OTHERS THEN
    RETURN SQLSTATE;
END $$;
SELECT pg_temp.sqlstate_of(e), e FROM unnest(ARRAY[
    $$wc_graph('nowhere')$$, $$wc_graph('SELECT 1')$$, $$wc_graph('SET x = 1')$$, $$wc_count('VALUES (1, 2)', 'tree')$$,
    $$'['::wcrow$$, $$'[]'::wcrow @> '{NULL}'$$, $$'[]'::wcrow @> '{{1}}'$$,
    $$wc_complement(wc_graph('SELECT i, i AS j FROM generate_series(1, 20000) i'))$$,
    $$wc_balance(wc_family('VALUES (1, 2)', 'coloring'), 2, 0, 'VALUES (1, 1e18), (2, 1e-18)')$$
]) e;

-- A hundred different graphs may be intersected, and one graph with itself any number of times.
CREATE AGGREGATE pg_temp.intersection(wcfamily) (SFUNC = wc_intersect, STYPE = wcfamily);
CREATE TEMP VIEW spokes AS
SELECT i, wc_family(wc_graph(format('VALUES (0, %s)', i), 'SELECT generate_series(0, 101)'), 'independent') AS f
FROM generate_series(1, 101) i;
SELECT wc_count(pg_temp.intersection(f)) = 2 * (2::numeric ^ 100 + 1) FROM spokes WHERE i <= 100;
SELECT pg_temp.intersection(f) FROM spokes;
SELECT wc_count(pg_temp.intersection(wc_family('edges{(1,2)}'::wcgraph, 'clique'))) FROM generate_series(1, 1000);

-- Every object has a comment.
SELECT pg_describe_object(classid, objid, 0) FROM pg_depend
WHERE refobjid = (SELECT oid FROM pg_extension WHERE extname = 'wcenum') AND deptype = 'e'
    AND NOT EXISTS (SELECT FROM pg_description d WHERE d.objoid = objid AND d.classoid = classid)
    AND pg_describe_object(classid, objid, 0) NOT LIKE 'type %[]';

-- A count that numeric cannot hold is refused early: for a large member with all its subsets or supersets, or
-- by a count in floating point. The induced matchings of a path grow by a factor of 1.4656 for each vertex.
SET wcenum.progress_interval = 0;
SELECT kind, pg_temp.sqlstate_of(format('wc_count(%L, %L)', 'SELECT v, v + 1 FROM generate_series(1, 900000) v', kind))
FROM unnest('{independent, vertex_cover, induced_matching}'::text[]) kind;
