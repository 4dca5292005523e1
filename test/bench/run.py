"""Times wcenum beside its peers, checks each answer, and prints the figures as Markdown."""

import argparse
import sys
from pathlib import Path

import choosing
import conditions
import counting
import directed
import ensembles
import estimating
import formulas
import growth
import large
import listing
import planning
import reports
import routes
import scaling
import specialists
from database import Database
from graphs import Graphs
from report import Report

SECTIONS = {
    "counting": counting.against_counters,
    "enumerators": counting.against_enumerators,
    "reach": counting.reach,
    "release": planning.against_release,
    "choice": choosing.against_forced,
    "fixed": planning.fixed_elements,
    "estimates": planning.estimates,
    "questions": planning.other_questions,
    "convex": planning.convex_sets,
    "edges": conditions.edge_kinds,
    "reliability": conditions.reliability,
    "directed": directed.against_peers,
    "rings": directed.rings,
    "arcs": directed.reading,
    "rules": formulas.against_peers,
    "cut_sets": formulas.cut_sets,
    "districts": conditions.districts,
    "ensembles": ensembles.speed,
    "chain": ensembles.accuracy,
    "configurations": reports.configurations,
    "what_ifs": reports.what_ifs,
    "importance": reports.importance,
    "histograms": reports.histograms,
    "specialists": specialists.against_specialists,
    "routes": routes.against_peers,
    "roads": routes.on_roads,
    "optimize": specialists.optimizing,
    "precision": estimating.precision,
    "coverage": estimating.coverage,
    "punctuality": estimating.punctuality,
    "compression": listing.compression,
    "streaming": listing.streaming,
    "sparse": large.small_connected_sets,
    "cliques": large.maximal_cliques,
    "growth": growth.first_answers,
    "reading": large.reading,
    "molecules": counting.many_small_graphs,
    "parallel": listing.parallel,
    "cores": scaling.two_cores,
    "slices": scaling.slices,
    "memory": scaling.little_memory,
    "cancel": large.cancelling,
}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--graphs", type=Path, help="a folder of NAME.csv, used in place of generated graphs")
    parser.add_argument("--cases", type=Path, help="a TSV of graph and kind, to count beside the peers")
    parser.add_argument("--rows", type=Path, help="a TSV of graph, kind and paper_rows")
    parser.add_argument(
        "--answers",
        type=Path,
        nargs="+",
        default=[Path(__file__).with_name("answers.tsv")],
        help="tables of known answers",
    )
    parser.add_argument("--directed", type=Path, help="a table of known answers for the digraphs in GRAPHS/directed")
    parser.add_argument("--rules", type=Path, help="a table of files of rules in GRAPHS, with a question for each")
    parser.add_argument("--routes", type=Path, help="a table of known answers for paths, trees, tours and covers")
    parser.add_argument("--release", help="a git revision of wcenum to time those against")
    parser.add_argument("--limit", type=float, default=6, help="the seconds that a peer or the planner gets for a case")
    parser.add_argument("--peer-times", type=Path, help="a file that keeps the specialists' times from run to run")
    parser.add_argument("--only", nargs="+", choices=SECTIONS, default=SECTIONS)
    options = parser.parse_args()
    database, report = Database(Graphs(options.graphs)), Report()
    for name in options.only:
        SECTIONS[name](database, report, options)
    print(f"\n{report.wrong} answers wrong, {report.missed} targets missed")
    return report.wrong > 0


if __name__ == "__main__":
    sys.exit(main())
