-- Temporary tables for the regression suite: the graphs of Wild's paper, and square grids.
CREATE FUNCTION pg_temp.pairs(ends int[]) RETURNS TABLE (id int, source int, target int)
    LANGUAGE sql AS 'SELECT i, ends[i][1], ends[i][2] FROM generate_subscripts(ends, 1) i';
CREATE TEMP TABLE wild_g3 AS SELECT * FROM pg_temp.pairs(
    '{{1,2},{1,4},{2,3},{2,5},{2,9},{3,6},{4,5},{4,7},{5,7},{5,8},{6,9},{7,8},{8,9}}');
CREATE TEMP TABLE wild_g4 AS SELECT * FROM pg_temp.pairs(
    '{{1,2},{1,4},{4,5},{4,6},{3,4},{2,6},{6,8},{6,9},{2,3},{6,7},{4,7},{3,6},{3,7},{5,7},{1,3},{7,9},{8,9}}');
CREATE TEMP TABLE wild_g6 AS SELECT * FROM pg_temp.pairs(
    '{{1,2},{1,3},{1,4},{1,7},{1,8},{2,3},{2,4},{3,4},{3,5},{3,6},{3,7},{4,5},{4,6},{4,7},{5,6},{6,7},{7,8}}');
CREATE TEMP TABLE wild_g7 AS SELECT * FROM pg_temp.pairs(
    '{{1,5},{1,6},{1,9},{2,6},{2,7},{2,9},{3,7},{3,8},{4,8},{4,9},{5,8}}');
CREATE FUNCTION pg_temp.grid(side int) RETURNS wcgraph STABLE LANGUAGE sql AS '
    SELECT wc_graph_agg(v, w) FROM generate_series(1, side * side) v, LATERAL (VALUES (v + 1), (v + side)) n (w)
    WHERE w <= side * side AND (w = v + side OR v % side > 0)';
