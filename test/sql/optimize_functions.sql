-- The best sets without counting. Each value follows from the graph's shape.
CREATE TEMP VIEW complete AS SELECT a, b FROM generate_series(1, 200) a, generate_series(a + 1, 200) b;
CREATE TEMP VIEW board AS
SELECT v, v + 1 AS w FROM generate_series(1, 10000) v WHERE v % 100 <> 0
UNION ALL SELECT v, v + 100 FROM generate_series(1, 9900) v;

-- Far too wide to count: one vertex, all of them, two and two; and half of a chessboard.
SELECT kind, weight FROM unnest('{independent,connected,forest,bipartite}'::text[]) kind, wc_best(wc_family('complete', kind));
SELECT weight FROM wc_best(wc_family('board', 'independent'), 2);
SELECT weight FROM wc_best(wc_family('board', 'simple_path', '{1,10000}'), 3, 'SELECT id, -1 FROM wc_edges(wc_graph(''board''))');

-- A proof makes the bound equal to the weight.
SELECT * FROM wc_optimize(wc_family('VALUES (1, 2), (2, 3)', 'independent'));
SELECT * FROM wc_optimize(wc_family('VALUES (1, 2), (2, 3)', 'independent'), '{"1": 0.1, "2": 0.4, "3": 0.2}', '1 min');
SELECT * FROM wc_optimize(wc_family('VALUES (1, 2), (2, 3)', 'vertex_cover'), 'VALUES (1, -1), (2, -3), (3, -1)', NULL);
SELECT count(*) FROM wc_optimize(wc_restrict(wc_family('complete', 'independent'), min_size => 2));
SELECT count(*) FROM wc_optimize(NULL);

-- Time that runs out before a member is found leaves the bound alone.
SELECT members IS NULL AND weight IS NULL AS has_none, bound >= 5000 AS holds
FROM wc_optimize(wc_family('board', 'independent'), time_limit => '1 microsecond');

SELECT * FROM wc_optimize(wc_family('complete', 'clique'), time_limit => '0 s');
SELECT * FROM wc_optimize(wc_family('complete', 'clique'), 'VALUES (1, 1)');

-- Both copies of the functions that use vector instructions: 2^200 cliques, one of them maximal.
SET wcenum.vector_instructions = off;
SELECT wc_count(wc_family('complete', 'clique')) = 2::numeric ^ 200, (SELECT count(*) FROM wc_maximal_sets(wc_family('complete', 'clique')));
RESET wcenum.vector_instructions;
SELECT wc_count(wc_family('complete', 'clique')) = 2::numeric ^ 200, (SELECT count(*) FROM wc_maximal_sets(wc_family('complete', 'clique')));
