-- The countries of mainland South America, with rounded populations in millions, and their land borders.
CREATE EXTENSION IF NOT EXISTS wcenum;
CREATE TABLE country (id int PRIMARY KEY, name text, population numeric);
CREATE TABLE borders (source int, target int);
\copy country FROM 'examples/countries.csv' CSV HEADER
\copy borders FROM 'examples/borders.csv' CSV HEADER
