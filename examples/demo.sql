\set ECHO none
\pset footer off
\i examples/south_america.sql
\set ECHO queries

\echo '\n-- South America: 13 countries, 25 borders. Its connected regions, as wildcard rows:\n'
SELECT r, wc_cardinality(r) FROM wc_rows('borders', 'connected') r ORDER BY 2 DESC, 1 LIMIT 5;

\echo '-- The most populous of them, of up to four countries:\n'
SELECT string_agg(c.name, ', ' ORDER BY c.name) AS region, sum(c.population) AS millions
FROM wc_sets('borders', 'connected', max_size => 4) s JOIN country c ON c.id = ANY (s)
GROUP BY s ORDER BY 2 DESC LIMIT 3;

\echo '-- A digraph: each package needs others. What can be installed beside the editor?\n'
CREATE TABLE needs (source, target) AS VALUES
    ('editor', 'toolkit'), ('player', 'toolkit'), ('player', 'codec'), ('toolkit', 'libc'), ('codec', 'libc');
SELECT wc_names(f, s) AS installation
FROM wc_family('needs', 'successor_closed') f, wc_sets(f & wc_formula('editor')) s ORDER BY cardinality(s);

\echo '-- A formula: how many cars can be ordered, and how many of them with each option?\n'
SELECT label AS option, count AS cars, wc_count(f) AS of_all
FROM wc_formula('exactly(1, petrol, diesel, electric) & (towbar => !electric)') f,
    wc_frequencies(f) JOIN wc_elements(f) ON id = element
ORDER BY label;

\echo '-- A probability: each border is open nine days in ten. How often can everyone reach everyone?\n'
SELECT round(wc_probability(wc_family('borders', 'linking_edges'), 0.9)::numeric, 4) AS chance;
