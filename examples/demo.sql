\set ECHO none
\i examples/south_america.sql
\set ECHO queries

\echo '\n-- South America: 13 countries, 25 borders. Its connected regions, as wildcard rows:\n'
SELECT r, wc_cardinality(r) FROM wc_rows('borders', 'connected') r ORDER BY 2 DESC, 1 LIMIT 5;

\echo '-- How many sets there are of each kind:\n'
SELECT kind, wc_count('borders', kind), description FROM wc_kinds() WHERE kind <> 'linking_vertices';

\echo '-- The most populous connected regions of up to four countries:\n'
SELECT string_agg(c.name, ', ' ORDER BY c.name) AS region, sum(c.population) AS millions
FROM wc_sets('borders', 'connected', max_size => 4) s JOIN country c ON c.id = ANY (s)
GROUP BY s ORDER BY 2 DESC LIMIT 5;
