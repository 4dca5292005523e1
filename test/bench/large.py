"""Large sparse graphs: reading them, their small connected sets, and how soon a cancel is answered."""

from argparse import Namespace

import peers
from database import Database
from report import Report, shown

# Grows each set by a neighbor, and lets UNION drop the repeats. `arcs` has both directions and an index.
RECURSIVE = """
WITH RECURSIVE sets (s) AS (
    SELECT DISTINCT ARRAY[source] FROM arcs
    UNION
    SELECT ARRAY(SELECT unnest(s || target) ORDER BY 1) FROM sets JOIN arcs ON source = ANY (s)
    WHERE cardinality(s) < 6 AND target <> ALL (s)
)
SELECT count(*) FROM sets"""


def small_connected_sets(database: Database, report: Report, options: Namespace) -> None:
    graph = database.table(database.graphs.first_of("power", "network_5000"))
    database.cursor.execute(
        f"""CREATE TABLE arcs AS SELECT source, target FROM {graph} UNION SELECT target, source FROM {graph};
        CREATE INDEX ON arcs (source, target); ANALYZE arcs"""
    )
    own = database.time(f"SELECT count(*) FROM wc_sets('{graph}', 'connected', 1, 6)")
    peer = database.time(RECURSIVE, "SET work_mem = '1GB'", 0)
    report.check("the recursive query", own.answer, peer.answer)
    report.table("Small connected sets", "graph", "task", "sets", "wcenum", "peer", "times faster")
    gain = report.at_least(peer.seconds / own.seconds, 100)
    report.row(graph, "list, up to 6", own.answer, shown(own), f"recursive CTE: {shown(peer)}", gain)
    for name, size in [
        (graph, 7),
        *((name, k) for name, k in (("pgp", 4), ("astroph", 3)) if database.graphs.file(name)),
    ]:
        own = database.time(f"SELECT wc_count('{database.table(name)}', 'connected', {size}, {size})")
        peer = peers.igraph_connected(database.graphs.edges(name), size, 60)
        report.check(f"{name} beside igraph", own.answer, peer.answer)
        gain = report.at_least(peer.seconds / own.seconds, 1)
        report.row(name, f"count, exactly {size}", own.answer, shown(own), f"igraph: {shown(peer)}", gain)


def maximal_cliques(database: Database, report: Report, options: Namespace) -> None:
    graph = database.graphs.first_of("astroph", "network_5000")
    own = database.time(f"SELECT count(*) FROM wc_maximal_sets({database.family(graph, 'clique')}) s WHERE s[2] > 0")
    peer = peers.igraph_maximal_cliques(database.graphs.edges(graph), 60)
    report.check(f"{graph} beside igraph", own.answer, peer.answer)
    report.table("Maximal cliques", "graph", "cliques with an edge", "wcenum", "igraph")
    report.row(graph, own.answer, shown(own), shown(peer))


def random_edges(database: Database, count: int) -> str:
    name, size = f"edges_{count}", count // 4
    if name not in database.tables:
        database.cursor.execute(
            f"""CREATE TABLE {name} AS SELECT abs(hashint4(i) % {size}) AS source, abs(hashint4(-i) % {size}) AS target
            FROM generate_series(1, {count}) i"""
        )
        database.cursor.execute(f"VACUUM ANALYZE {name}")
        database.tables.add(name)
    return name


def reading(database: Database, report: Report, options: Namespace) -> None:
    report.table("Reading a graph", "edges", "wc_graph", "peak MB", "times SELECT DISTINCT")
    timings = []
    for count in (10**5, 10**6, 10**7):
        table = random_edges(database, count)
        own = database.time(f"SELECT pg_column_size(wc_graph('{table}'))", repeat_for=5)
        peer = database.time(f"SELECT count(*) FROM (SELECT DISTINCT source, target FROM {table}) s")
        report.row(
            count, own.error or shown(own), f"{own.megabytes:.0f}", report.at_most(own.seconds / peer.seconds, 3)
        )
        timings.append(own)
    time, memory = timings[2].seconds / timings[1].seconds, timings[2].megabytes / timings[1].megabytes
    print(f"\nFrom 10^6 to 10^7 edges, time grows by {report.at_most(time, 15)}", end=" ")
    print(f"and memory by {report.at_most(memory, 15)}.")


def cancelling(database: Database, report: Report, options: Namespace) -> None:
    """Time-outs at growing delays fall into one phase of a statement after another."""
    large, grid = random_edges(database, 10**6), database.table("grid_30x30")
    labelled = f"SELECT md5(source::text) AS source, md5(target::text) AS target FROM {large}"
    statements = {
        "reading labels": f"wc_graph('{labelled}')::text::wcgraph IS NULL",
        "counting a large graph": f"wc_count('{large}', 'independent')",
        "counting with tables": f"wc_count('{grid}', 'connected')",
        "a circuit": f"count(*) FROM wc_frequencies(wc_family('{database.table('grid_13x13')}', 'forest'))",
        "a long number": "wc_count('SELECT i, i + 1 AS j FROM generate_series(1, 600000) i', 'independent')",
        "rows of a large graph": f"count(*) FROM wc_rows('{large}', 'forest')",
        "rows of packings": f"count(*) FROM wc_rows('{large}', 'clique_packing')",
        "cuts": f"count(*) FROM wc_minimal_cuts(wc_graph('{large}'))",
        "a complement": f"wc_complement(wc_graph('{database.table('grid_70x70')}')) IS NULL",
    }
    report.table("Cancelling", "statement", "longest wait in ms")
    for name, statement in statements.items():
        waits = [0.0]
        for delay in (round(20 * 1.6**step) for step in range(12)):
            timing = database.time(f"SELECT {statement}", f"SET statement_timeout = {delay}", 0)
            waits.append(timing.seconds * 1000 - delay)
            if "timeout" not in timing.error:
                break
        report.row(name, report.at_most(max(waits), 100))
