-- Listings under LIMIT, cursors, rescans and nesting.
\set ECHO none
\i test/data/graphs.sql
\set ECHO all
\pset format unaligned
\pset tuples_only on
-- If any of these did not stream, it would run into this limit and not on without end.
SET temp_file_limit = '50MB';
SELECT pg_temp.grid(30) AS large \gset
SELECT count(*) FROM (SELECT * FROM wc_rows(wc_family(:'large'::wcgraph, 'independent')) LIMIT 10) s;
SELECT count(*) FROM (SELECT * FROM wc_sets(format('SELECT * FROM wc_edges(%L)', :'large'), 'connected') LIMIT 10) s;
SELECT count(*) FROM (SELECT wc_sets(wc_family(:'large'::wcgraph, 'triangle_free')) LIMIT 10) s;
SELECT count(*) FROM (SELECT * FROM wc_maximal_sets(wc_family(:'large'::wcgraph, 'chordless')) LIMIT 10) s;
SELECT count(*) FROM (SELECT * FROM wc_chordless_paths(:'large', 1, 900) LIMIT 10) s;
SELECT count(*) FROM (SELECT * FROM wc_geodesics(:'large') LIMIT 10) s;
SELECT count(*) FROM (SELECT * FROM wc_chordless_cycles(:'large') LIMIT 10) s;
SELECT count(*) FROM (SELECT * FROM wc_minimal_cuts(:'large') LIMIT 10) s;

-- Two cursors at once, one of which goes back. G3 has 431 chordal sets and 54 independent ones.
BEGIN;
DECLARE chordal SCROLL CURSOR FOR SELECT * FROM wc_sets('wild_g3', 'chordal');
DECLARE independent CURSOR WITH HOLD FOR SELECT * FROM wc_sets('wild_g3', 'independent');
MOVE 400 IN chordal;
MOVE 4 IN independent;
MOVE BACKWARD 100 IN chordal;
MOVE ALL IN chordal;
\echo :ROW_COUNT
COMMIT;
MOVE ALL IN independent;
\echo :ROW_COUNT
CLOSE independent;

-- A listing that is abandoned starts afresh for the next row. Its first sets would show if it went on.
SELECT i, s FROM generate_series(1, 3) i, LATERAL (SELECT wc_expand(format('[all{%s} free{9}]', i)::wcrow) s LIMIT 1) e;
SELECT k, (SELECT count(*) FROM wc_sets('wild_g3', k)) FROM unnest('{forest,bipartite,chordless}'::text[]) k;
SELECT count(*), count(DISTINCT s) FROM wc_rows('wild_g3', 'forest') r, wc_expand(r) s;
-- A graph from a query that itself reads one.
SELECT wc_count($$SELECT s[1] AS source, s[2] AS target FROM wc_sets('wild_g3', 'clique', 2, 2) s$$, 'chordal');

-- PL/pgSQL keeps one expression's state across values and across errors.
DO $$
DECLARE
    f wcfamily;
    answers text := '';
BEGIN
    FOR i IN 1..4 LOOP
        f := wc_family('edges{(1,2),(2,3)}'::wcgraph, CASE i % 2 WHEN 0 THEN 'clique' ELSE 'geodesic_convex' END);
        FOR j IN 2..4 LOOP
            BEGIN
                answers := answers || ' ' || coalesce(wc_hull(f, ARRAY[1, j])::text, 'none');
            EXCEPTION WHEN invalid_parameter_value THEN
                answers := answers || ' error;';
            END;
        END LOOP;
    END LOOP;
    RAISE NOTICE '%', answers;
END $$;
