"""A call of each function that a database's version of the extension has, made from the catalog."""

from dataclasses import dataclass

# Each graph, family and row has over 8 kB, and packs into an index entry. Some rows are equal, as a cache likes them.
INPUTS = """
CREATE TABLE inputs (id int, n int, edges text, rel regclass, g wcgraph, f wcfamily, cover wcfamily, packing wcfamily,
    r wcrow) WITH (autovacuum_enabled = off);
ALTER TABLE inputs ALTER g SET STORAGE EXTERNAL, ALTER packing SET STORAGE EXTERNAL;
DO $$ BEGIN
    FOR n IN 5..7 LOOP
        EXECUTE format($q$CREATE TABLE edges_%s AS
            SELECT rpad(a::text, 2000, 'v') AS source, rpad(b::text, 2000, 'v') AS target
            FROM (SELECT v - 1, v FROM generate_series(2, %1$s) v UNION ALL VALUES (1, 3)) e (a, b)$q$, n);
    END LOOP;
END $$;
INSERT INTO inputs
SELECT id, n, edges, edges::regclass, g, wc_family(g, 'independent'), wc_family(g, 'vertex_cover'),
    wc_family(g, 'connected_packing'), format('[all%s free{0}]', ARRAY(SELECT generate_series(1, 9000 + n)))::wcrow
FROM unnest('{6,6,5,7,5,6}'::int[]) WITH ORDINALITY u (n, id), format('public.edges_%s', n) edges, wc_graph(edges) g"""

FUNCTIONS = """
SELECT p.oid::regprocedure::text, proname, proargtypes::regtype[]::text[], coalesce(proargnames, '{}'),
    format_type(prorettype, NULL), proretset, prokind = 'a', provolatile = 'i', proparallel = 's'
FROM pg_proc p JOIN pg_depend ON objid = p.oid AND classid = 'pg_proc'::regclass
WHERE deptype = 'e' AND refobjid = (SELECT oid FROM pg_extension WHERE extname = 'wcenum')
    AND 'internal'::regtype <> ALL (proargtypes) ORDER BY 1"""

EACH_ELEMENT = "format('SELECT v, {} FROM generate_series(1, %s) v', n)"
# By "function.argument", or else "argument type", "argument" or "type".
ARGUMENTS = {
    "wcgraph": "g",
    "wcfamily": "f",
    "wcrow": "r",
    "b wcfamily": "cover",
    "bigint": "n",
    "numeric": "n",
    "integer": "2",
    "bigint[]": "'{1}'",
    "edges text": "edges",
    "edges regclass": "rel",
    "vertices text": "format('SELECT source FROM %s UNION SELECT target FROM %1$s', edges)",
    "vertices regclass": "NULL",
    "vertices bigint[]": "'{1,2}'",
    "kind": "'connected'",
    "sets": "format('SELECT ARRAY[1, %s]', n)",
    "clauses": "format('SELECT ARRAY[-1, %s]', n)",
    "implications": "format('SELECT ARRAY[1] AS premise, ARRAY[%s] AS conclusion', n)",
    "universe": "NULL",
    "elements text": "format('SELECT generate_series(1, %s)', n)",
    "formula": "'(a & b) | (c & !x' || n::text || ')'",
    "gates": "format($$VALUES ('top', 'or', NULL, 'a'), ('top', 'or', NULL, 'b%s')$$, n)",
    "top": "NULL",
    "contents": "'p cnf ' || n::text || E' 1\\n1 -2 0'",
    "min_support": "1",
    "names": "ARRAY[rpad('2', 2000, 'v')]",
    "wcfamily[]": "ARRAY[f, cover]",
    "partition": EACH_ELEMENT.format("v / 3"),
    "weights": EACH_ELEMENT.format("v"),
    "costs": EACH_ELEMENT.format("v"),
    "probabilities": EACH_ELEMENT.format("0.25"),
    "p": "0.25",
    "min_size": "1",
    "min_count": "1",
    "min_parts": "1",
    "min_weight": "1",
    "parts": "2",
    "tolerance": "0.5",
    "excluding": "'{2}'",
    "source": "1",
    "labels": "ARRAY[rpad('2', 2000, 'v')]",
    "index": "1",
    "purpose": "'count'",
    "question": "'count'",
    "time_limit": "'1 h'",
    "anyelement": "g",
    "record": "wc_run_time()",
    "wc_family.kind": "'steiner_tree'",
    "wc_route.family": "packing",
    "wc_route.start": "1",
    "wc_ensemble.family": "wc_balance(packing, 2, 0.9)",
    **{f"wc_{name}.graph": "replace(g::text, 'edges{', 'arcs{')" for name in ("reverse", "strong_components")},
    "wc_dot.row": "'[all{1} free{2}]'",
    "wc_pattern.universe": "wc_possible(r)",
    "wc_expand.max_size": "NULL",
    "wc_stream_expand.max_size": "NULL",
    **{f"wc_{name}.family": "cover" for name in ("minimal_sets", "stream_minimal_sets")},
    **{f"wc_{name}.family": "packing" for name in ("parts", "restrict_parts", "balance", "together", "apart")},
    **{f"wc{name}_in.1": f"wc{name}_out({name[0]})" for name in ("graph", "family", "row")},
}


@dataclass
class Call:
    signature: str
    expression: str  # a scalar, of the columns of `inputs`
    type: str
    is_indexable: bool
    is_parallel_safe: bool
    with_nulls: list  # the call, with each argument NULL in turn


def argument(function, position, name, type_name):
    keys = (f"{function}.{name or position + 1}", f"{name} {type_name}", name, type_name)
    value = next((ARGUMENTS[key] for key in keys if key in ARGUMENTS), None)
    assert value, f"ARGUMENTS has none of {keys}"
    return value if type_name in ("anyelement", "record") else f"({value})::{type_name}"


def call_of(signature, name, types, names, result, returns_set, is_aggregate, is_immutable, is_parallel_safe):
    if is_aggregate:
        arguments = ["v", "rpad(v::text, 2000, 'v')", "'hub'::text"][-len(types) :]
        if types == ["wcfamily"]:
            arguments = ["CASE WHEN v = 1 THEN f ELSE cover END"]
        form = "(SELECT {} FROM generate_series(1, n) v)"
    else:
        arguments = [argument(name, i, *each) for i, each in enumerate(zip(names + [""] * len(types), types))]
        form = "textin({})" if result == "cstring" else "{}"
    if returns_set or result == "record":
        form, result = "ARRAY(SELECT {}::text LIMIT 3)", "text[]"

    def spelled(null=None):
        each = (f"CASE WHEN n < 0 THEN {value} END" if i == null else value for i, value in enumerate(arguments))
        return form.format(f"{name}({', '.join(each)})")

    return Call(
        signature,
        spelled(),
        {"cstring": "text", "anyelement": "wcgraph"}.get(result, result),
        is_indexable=is_immutable and "SELECT" not in form,
        is_parallel_safe=is_parallel_safe and not is_aggregate,
        with_nulls=[spelled(null) for null in range(len(arguments))],
    )


def all_calls(session):
    return [call_of(*function) for function in session.rows(FUNCTIONS)]


def results(session, call, source="inputs"):
    """By id. Digests, since only their equality matters."""
    return session.rows(f"SELECT id, md5(({call.expression})::text) FROM {source} ORDER BY id")
