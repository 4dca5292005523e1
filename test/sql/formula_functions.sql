-- Names, formulas, gates, files and the algebra of families.
\pset format unaligned
\pset tuples_only on
CREATE FUNCTION pg_temp.named(f wcfamily) RETURNS text LANGUAGE sql
    RETURN (SELECT string_agg(wc_names(f, s)::text, ' ' ORDER BY cardinality(s), s) FROM wc_sets(f) s);

-- Precedence; => groups to the right.
SELECT formula, pg_temp.named(wc_formula(formula))
FROM unnest(ARRAY['a | b & c', '!a & b', 'a => b => c', '(a => b) => c', 'a <=> b | c', 'a <=> b <=> c', 'a & !a',
    'EXACTLY(2, a, a, b & c)', 'atleast | "atmost(1)"', 'größe & "say ""hi"""', '007 & !7']) formula;
SELECT wc_formula('(a | b) & (c => d & e) & atmost(1, a, c, e) & (a & d | b & !e)');
SELECT round(wc_probability(f, 0.1)::numeric, 10), pg_temp.named(wc_minimal(f))
FROM wc_formula('(a | b) & atleast(2, b, c, d) & (a | d | e)') f;
SELECT wc_formula('');
SELECT wc_formula('a & (b | ');
SELECT wc_formula('a and b');
SELECT wc_formula('é -> b');
SELECT wc_formula('¬a');
SELECT wc_formula('a, b');
SELECT wc_formula('a)');
SELECT wc_formula('atleast(a, b)');
SELECT wc_formula('a | "b');
SELECT wc_formula(repeat('(', 100001) || 'a' || repeat(')', 100001));
SELECT wc_count(wc_formula(repeat('(a & (b | ', 50000) || 'c' || repeat('))', 50000)));
SELECT wc_count(wc_formula('Sunroof | sunroof'));

-- Names in rules, and how families with names combine.
SELECT wc_count(wc_models($$VALUES ('{1 2}')$$));
SELECT pg_temp.named(wc_models($$VALUES (ARRAY['-sunroof', '-roof rack'])$$));
SELECT pg_temp.named(wc_closed_sets($$VALUES ('{b}', '{a}')$$)), pg_temp.named(wc_noncovers($$VALUES ('{-a,b}')$$));
SELECT wc_models($$VALUES (ARRAY['-1', '2'])$$) = wc_models('VALUES (ARRAY[-1, 2])');
SELECT wc_horn_models($$VALUES (ARRAY['a', 'b'])$$);
SELECT wc_models($$VALUES (ARRAY['a'])$$, '{1}');
SELECT wc_formula('b | c') & wc_formula('a => c'), wc_formula('a') & wc_dimacs(E'c 1 b\nc 2 a\np cnf 2 0');
SELECT pg_temp.named(wc_formula('b & c') | wc_minimal(wc_formula('a | c')));
SELECT wc_count(wc_formula('sunroof | towbar') & wc_formula('sunrof'));
SELECT wc_formula('a | b') & wc_models('VALUES (ARRAY[3])');
SELECT wc_formula('1 | 5') & wc_models('VALUES (ARRAY[3])');
CREATE TEMP TABLE pipes (id, source, target) AS VALUES ('p', 'Lima', 'Quito'), ('q', 'Quito', 'Cali');
SELECT pg_temp.named(wc_family('pipes', 'independent') & wc_formula('Lima | Quito'));
SELECT pg_temp.named(wc_family('pipes', 'matching') & wc_formula('q'));
SELECT wc_count(wc_family('VALUES (1, 2), (2, 3)', 'matching') & wc_formula('"2 -- 1" | 2'));
SELECT wc_family('pipes', 'independent') & wc_formula('Lima | quito');
SELECT wc_element_ids(wc_formula('b | a'), '{b,a,b}'), wc_element_ids(wc_family('pipes', 'matching'), '{q}');
SELECT wc_element_ids(wc_formula('sunroof'), '{sunrof}');
SELECT wc_probability(wc_formula('a & b'), '{"a": 0.5, "b": 0.25}'),
    wc_probability(wc_formula('a & b'), 'VALUES (1, 0.5), (2, 0.25)');
SELECT wc_probability(wc_formula('a & b'), '{"a": 0.5, "B": 0.25}');
SELECT wc_dot(f, '{1}') FROM wc_formula('"a""];" | b') f;

-- Subsets, complements, aggregates and projections.
CREATE TEMP TABLE invoice AS
SELECT i AS id, (i * i * 7919 + i * 104729) % 14000 + 500 AS amount FROM generate_series(1, 40) i;
SELECT wc_count(wc_restrict_weight(wc_subsets('invoice'), 'invoice', 25150, 25150));
SELECT wc_subsets($$VALUES ('010'), ('9'), (NULL)$$), wc_subsets('SELECT 1 WHERE false');
SELECT wc_subsets('VALUES (1, 2)');
SELECT to_char(wc_probability(~f, 0.99999), '9.99999EEEE'), wc_count(~f), wc_count(~ ~f)
FROM wc_family('SELECT a, b FROM generate_series(1, 5) a, generate_series(a + 1, 5) b', 'linking_edges', '{1,2}') f;
SELECT pg_temp.named(wc_intersect_agg(wc_formula(rule))), wc_count(wc_union_agg(wc_formula(rule))),
    wc_union_agg(wc_formula(rule)) FILTER (WHERE false) IS NULL
FROM unnest(ARRAY['a | b', NULL, '!a | c', '!c']) rule;
-- All sets of 1501 but those without two neighbors, which are a Fibonacci number.
SELECT wc_count(wc_union_agg(wc_formula(format('x%s & x%s', i, i + 1))))
    = 2::numeric ^ 1501 - wc_count('SELECT i, i + 1 FROM generate_series(1, 1500) i', 'independent')
FROM generate_series(1, 1500) i;
SELECT p, pg_temp.named(p), wc_probability(p, 0.5) FROM wc_project(wc_formula('(a => b) & (b => c)'), '{3,1}') p;
SELECT wc_count(wc_project(f, '{}')) FROM unnest(ARRAY[wc_formula('a'), wc_formula('a & !a')]) f;
SELECT pg_temp.named(f), wc_hull(f, '{2}') FROM wc_intersections($$VALUES ('{a,b,c}'), ('{a,b}'), ('{c,d}')$$) f;
SELECT pg_temp.named(wc_intersections($$VALUES ('{a,b,c}'), ('{a,b}'), ('{c,d}')$$, 2));

-- Gates.
CREATE TEMP TABLE tree (gate, type, k, input) AS VALUES
    ('top', 'OR', NULL, 'both'), ('top', ' or', NULL, 'vote'), ('both', 'And', NULL, 'a'), ('both', 'and', 0, 'no b'),
    ('no b', 'not', NULL, 'b'), ('vote', 'atleast', 2, 'b'), ('vote', 'atleast', NULL, 'c'), ('vote', 'atleast', 2, 'd');
SELECT pg_temp.named(wc_minimal(wc_gates('tree'))), pg_temp.named(wc_gates('tree', 'both'));
SELECT wc_gates('SELECT input, type, gate, k FROM tree') = wc_gates('tree'),
    wc_gates($$SELECT 1 AS gate, 'xor' AS type, generate_series(5, 7) AS input$$);
SELECT wc_gates('tree', 'voet');
SELECT wc_gates('tree', 'a');
SELECT wc_gates($$TABLE tree UNION ALL VALUES ('other', 'or', NULL::int, 'a')$$);
SELECT wc_gates($$TABLE tree UNION ALL VALUES ('b', 'or', NULL::int, 'both')$$);
SELECT wc_gates($$TABLE tree UNION ALL VALUES ('x', 'or', NULL::int, 'x')$$);
SELECT wc_gates($$TABLE tree UNION ALL VALUES ('both', 'or', NULL::int, 'c')$$);
SELECT wc_gates($$TABLE tree UNION ALL VALUES ('no b', 'not', NULL::int, 'c')$$);
SELECT wc_gates($$TABLE tree UNION ALL VALUES ('vote', 'atleast', 1, 'e')$$);
SELECT wc_gates($$TABLE tree UNION ALL VALUES ('top', 'or', NULL::int, NULL)$$);
SELECT wc_gates($$VALUES ('g', 'atleast', NULL, 'a')$$);
SELECT wc_gates($$VALUES ('g', 'atleast', 2, 'a')$$);
SELECT wc_gates($$VALUES ('g', 'nand', NULL, 'a')$$);
SELECT wc_gates('TABLE tree LIMIT 0');
SELECT wc_gates('TABLE tree UNION ALL TABLE tree') = wc_gates('tree');
-- 20,000 deep, with the value e1 | e2 & (e3 | e4 & ...): one minimal set for each "or", and one for the end.
SELECT wc_count(wc_minimal(f)), f::text::wcfamily = f FROM wc_gates($$
    SELECT 'g' || g, CASE g % 2 WHEN 1 THEN 'or' ELSE 'and' END, NULL, input
    FROM generate_series(1, 20000) g, unnest(ARRAY['e' || g, 'g' || g + 1]) input$$) f;

-- DIMACS.
SELECT wc_dimacs(E'\uFEFFc 1 roof rack \r\nc 3$ extra\r\ncomment\r\n\r\np  cnf 4 3\r\n1 -2\r\n 0 2 2 3 0 4 -4 0\r\n%\r\n0\r\n');
SELECT wc_count(wc_dimacs('p cnf 0 0')), wc_count(wc_dimacs(E'p cnf 2 1\n0'));
SELECT wc_count(wc_dimacs(E'p cnf 2 2\n1 2 0'));
SELECT wc_count(wc_dimacs(E'c p show 1 0\nc 1 a\nc 2 a\np cnf 2 1\nw 1 0.5\n1 2'));
SELECT wc_dimacs(E'p cnf 2 1\n1 3 0');
SELECT wc_dimacs(E'p cnf 2 1\n1,2,0');
SELECT wc_dimacs('1 2 0');
SELECT wc_dimacs('model.cnf');
SELECT wc_dimacs('p cnf 999999999 0');

-- Graphs of edges, and what parts two vertices.
SELECT array_agg(count ORDER BY size) FROM wc_count_by_size(wc_restrict(wc_family(wc_line_graph(wc_graph(
    'VALUES (1,2), (2,3), (3,4), (4,5), (5,6), (6,1), (4,7), (7,8), (8,9), (9,10), (10,5), (1,11), (8,12), (12,13), (12,14)'
)), 'connected'), 1, 7));
SELECT wc_line_graph(wc_graph('pipes')), wc_line_graph('arcs{(1,2),(2,1),(2,3)}');
SELECT wc_subdivide(wc_graph('pipes')), wc_subdivide('multiedges{4:(1,2),7:(1,2)}'), wc_subdivide('arcs{(2,1)}');
SELECT wc_subdivide(wc_graph($$SELECT 'a' AS id, 'a' AS source, 'b' AS target$$));
SELECT s FROM wc_separators(wc_graph(
    'SELECT v, (v * k + k) % 101 FROM generate_series(0, 100) v, unnest(ARRAY[2, 3, 5]) k'), 4) s ORDER BY s;
SELECT array_agg(s::text ORDER BY s) FROM wc_separators('edges{(1,2),(2,3),(3,4),(4,5),(5,1)}', NULL, 1, 3) s;
SELECT array_agg(s::text ORDER BY s) FROM wc_separators('arcs{(1,2),(2,3),(3,4),(4,5),(5,1)}', 2, 1, 3) s;
SELECT * FROM wc_minimal_cuts('edges{(1,2),(2,3),(1,3),(3,4)}', 2, 4, 2) ORDER BY 1;
SELECT wc_separators('edges{(1,2)}', 2, 1);
SELECT wc_separators('edges{(1,2)}', 2, 1, 1);
SELECT wc_separators('arcs{(1,2)}', 2);
