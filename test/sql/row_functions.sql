-- The type wcrow and its functions.
\pset format unaligned
\pset tuples_only on
\set SHOW_CONTEXT never

-- 1 × 2 × 3 × 5 sets, in any spacing, case and order.
SELECT r, wc_cardinality(r) FROM CAST(' [ IF (6) none{9, 8}AtMost( 1 ){4,1} free{7} ALL{2} ] ' AS wcrow) r;
SELECT r, wc_cardinality(r) FROM unnest(ARRAY[
    '[]', '[none{1} all{}]', '[all{2} all{-1} exactly(1){5}]', '[atmost(5){1,2}]', '[between(1,2){1,2,3,4}]',
    '[atleast(3){1,2,3,4}]', '[except(0){1,2}]', '[except(2){1,2,3}]', '[if(1)none{2}]', '[if(!1)none{2}]',
    '[if(!1)exactly(1){2,3}]', '[free{9223372036854775807,-9223372036854775808}]'
]::wcrow[]) r;
SELECT 'all{1}'::wcrow;
SELECT '[all{1} some{2}]'::wcrow;
SELECT '[all{1,2} free{2}]'::wcrow;
SELECT '[if(1)none{1}]'::wcrow;
SELECT '[exactly(3){1,2}]'::wcrow;
SELECT '[atmost(-1){1}]'::wcrow;
SELECT '[all{1,}]'::wcrow;
SELECT '[all{1}'::wcrow;
SELECT '[] []'::wcrow;

CREATE TEMP TABLE example AS SELECT '[all{2} free{7} if(6)none{8,9}]'::wcrow AS r;
SELECT s, s = wc_nth(r, n - 1), r @> s FROM example, wc_expand(r) WITH ORDINALITY e (s, n);
SELECT s FROM example, wc_expand(r, min_size => 3, max_size => 3) s ORDER BY s;
SELECT c.* FROM example, wc_count_by_size(r) c;
SELECT r @> ARRAY[7, 2, 7], r @> '{2,6,8}', r @> '{7}', r @> '{2,3}', r @> '{}', wc_required(r), wc_possible(r) FROM example;
SELECT b.* FROM example, wc_blocks(r) b;
SELECT '[except(1){1,2} if(!3)all{4,5}]'::wcrow::jsonb, '[]'::wcrow::jsonb;
SELECT wc_pattern('[all{2} free{3,5,6,7,8} atmost(1){1,4}]', '{1,2,3,4,5,6,7,8,9}');
SELECT wc_pattern('[if(1)none{2,3} if(4)atmost(1){5,6,7} exactly(2){8,9,10} atleast(1){11,12}]', ARRAY(SELECT generate_series(1, 12)));
SELECT wc_pattern(r, '{2}') FROM example;
SELECT wc_nth(r, 10) FROM example;
SELECT wc_nth(r, -1) FROM example;
SELECT wc_nth(r, 0.5) FROM example;
SELECT wc_expand(r, 3, 2) FROM example;
SELECT wc_cardinality(NULL) IS NULL, (SELECT count(*) FROM wc_expand(NULL));

-- 2^200 sets: counted, indexed and cut short.
SELECT format('[free%s]', ARRAY(SELECT generate_series(1, 200))) AS vast \gset
SELECT wc_cardinality(:'vast') = 2::numeric ^ 200, cardinality(wc_nth(:'vast', 2::numeric ^ 200 - 1));
SELECT * FROM wc_expand(:'vast') LIMIT 3;
SELECT cardinality(s) FROM wc_expand(:'vast', min_size => 199) s LIMIT 2;
-- 2^435411 is the last power of two that numeric holds.
SELECT length(wc_cardinality(format('[free%s]', ARRAY(SELECT generate_series(1, 435411)))::wcrow)::text);
SELECT wc_cardinality(format('[free%s]', ARRAY(SELECT generate_series(1, 435412)))::wcrow);

-- The planner knows 2^10 and C(10, 3).
CREATE FUNCTION pg_temp.planned_rows(query text) RETURNS text LANGUAGE plpgsql AS $$
DECLARE plan json;
BEGIN
    EXECUTE 'EXPLAIN (FORMAT json) ' || query INTO plan;
    RETURN plan -> 0 -> 'Plan' ->> 'Plan Rows';
END $$;
SELECT pg_temp.planned_rows($$SELECT * FROM wc_expand('[free{0,1,2,3,4,5,6,7,8,9}]')$$),
    pg_temp.planned_rows($$SELECT wc_expand('[free{0,1,2,3,4,5,6,7,8,9}]', 3, 3)$$);

-- Equality is of the sets, and both kinds of index find it.
CREATE TEMP TABLE pairs AS SELECT format('[atmost(1){%s,%s}]', i, i + 1)::wcrow AS r FROM generate_series(1, 500) i;
SET enable_seqscan = off;
CREATE INDEX by_order ON pairs (r);
SELECT r FROM pairs WHERE r = '[if(8)none{7}]';
DROP INDEX by_order;
CREATE INDEX ON pairs USING hash (r);
SELECT r FROM pairs WHERE r = '[if(8)none{7}]';
SELECT count(DISTINCT r), count(*) FILTER (WHERE r < r OR r > r OR r <> r OR NOT (r <= r AND r >= r))
FROM (TABLE pairs UNION ALL TABLE pairs) twice;
