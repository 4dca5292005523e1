CREATE FUNCTION pg_temp.grid(side int) RETURNS wcgraph LANGUAGE sql AS $$
    SELECT wc_graph_agg(v, v + step) FROM generate_series(0, side * side - 1) v, unnest(ARRAY[1, side]) step
    WHERE v + step < side * side AND (step = side OR v % side < side - 1)
$$;

-- What can be counted in time is exact. A path of three vertices has seven connected sets, and no cycle.
SELECT * FROM wc_estimate(wc_family('VALUES (1, 2), (2, 3)', 'connected'), '1 min');
SELECT * FROM wc_estimate(wc_family('VALUES (1, 2), (2, 3)', 'simple_cycle'), '1 min');
SELECT estimate, low = estimate AND high = estimate AS is_exact
FROM wc_estimate(wc_family(pg_temp.grid(9), 'independent'), '1 min'); -- OEIS A006506
SELECT count(*) FROM wc_estimate(NULL);
SELECT low <= 7 AND 7 <= high AS holds FROM wc_estimate(wc_family('VALUES (1, 2), (2, 3)', 'connected'), NULL, NULL);

-- Otherwise the three are whole, in order and apart, however short the time.
SELECT time_limit, low <= estimate AND estimate <= high AND low < high AS in_order, scale(estimate), high <= 2::numeric ^ 1601 AS bounded
FROM unnest('{1 us, 200 ms}'::interval[]) time_limit, wc_estimate(wc_family(pg_temp.grid(40), 'connected'), time_limit, 1);

-- An estimator alone. The count is that of OEIS A006506, and a factor of 1000 leaves nothing to chance.
SET wcenum.method = annealing;
SELECT low < 1000 * count AND count < 1000 * high AS is_near, low < high AS is_estimate
FROM wc_estimate(wc_family(pg_temp.grid(9), 'independent'), '200 ms', 1), CAST(770548397261707 AS numeric) count;
SELECT * FROM wc_estimate(wc_family(pg_temp.grid(3), 'metric'), '1 min');
SELECT wc_count(pg_temp.grid(3), 'forest');
RESET wcenum.method;

-- With too little memory for a count, there is still an interval.
SET wcenum.max_memory = '300kB';
SELECT low < high AS is_estimate FROM wc_estimate(wc_family(pg_temp.grid(14), 'forest'), '200 ms');
RESET wcenum.max_memory;

-- A bound that numeric cannot hold is infinite.
SELECT * FROM wc_estimate(wc_family('SELECT v, v + 1 FROM generate_series(1, 440000) v', 'connected'), '1 us');

SELECT * FROM wc_estimate(wc_family('VALUES (1, 2)', 'connected'), '0 s');
