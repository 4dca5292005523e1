"""Asks each line of a table of known answers (see cases.py), and prints its time."""

import argparse
import re
import sys
from pathlib import Path

from cases import read_cases
from database import Database
from graphs import Graphs


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path)
    parser.add_argument("--graphs", type=Path, help="a folder of NAME.csv")
    parser.add_argument("--seconds", type=int, default=60, help="the time allowed for each")
    parser.add_argument("--memory", default="1GB", help="wcenum.max_memory")
    parser.add_argument("--match", default="", help="only the lines that this pattern is found in")
    options = parser.parse_args()
    database = Database(Graphs(options.graphs))
    settings = f"SET statement_timeout = '{options.seconds}s'; SET wcenum.max_memory = '{options.memory}'"
    verdicts = []
    for case in read_cases(options.table):
        if not re.search(options.match, str(case)):
            continue
        timing = database.time(case.query(database), settings, repeat_for=0)
        verdicts.append("ok" if case.is_answered_by(timing.answer) else timing.error or f"WRONG: {timing.answer}")
        print(f"{timing.seconds:8.3f} s {timing.megabytes:6.0f} MB  {case}: {verdicts[-1]}", flush=True)
    print(f"{verdicts.count('ok')} passed, {len(verdicts) - verdicts.count('ok')} failed")
    return verdicts.count("ok") != len(verdicts)


if __name__ == "__main__":
    sys.exit(main())
