"""Counts each line of a table with the columns graph, kind, filters and count, and prints its time."""

import argparse
import sys
from pathlib import Path

from database import Database
from graphs import Graphs, read_table


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--graphs", type=Path, help="a folder of NAME.csv")
    parser.add_argument("--seconds", type=int, default=60, help="the time allowed for each")
    parser.add_argument("--memory", default="1GB", help="wcenum.max_memory")
    options = parser.parse_args()
    database = Database(Graphs(options.graphs))
    settings = f"SET statement_timeout = '{options.seconds}s'; SET wcenum.max_memory = '{options.memory}'"
    verdicts = []
    for case in read_table(options.table, "\t"):
        family = database.family(case["graph"], case["kind"], case["filters"])
        timing = database.time(f"SELECT wc_count({family})::text", settings, repeat_for=0)
        verdicts.append("ok" if timing.answer == case["count"] else timing.error or f"WRONG: {timing.answer}")
        name = " ".join((case["graph"], case["kind"], case["filters"]))
        print(f"{timing.seconds:8.3f} s {timing.megabytes:6.0f} MB  {name.strip()}: {verdicts[-1]}", flush=True)
    print(f"{verdicts.count('ok')} passed, {len(verdicts) - verdicts.count('ok')} failed")
    return verdicts.count("ok") != len(verdicts)


if __name__ == "__main__":
    sys.exit(main())
