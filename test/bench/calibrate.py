"""Measures the pace of each method from the planner's trace, and writes it into plan/tuning.h.

Each method is forced on each case that is slow enough to time. A run counts whether it ends or not, since the
scheduler mostly deals with runs that do not.
"""

import argparse
import re
from collections import defaultdict
from pathlib import Path
from statistics import median, quantiles

from cases import read_cases
from choosing import forced_runs
from database import Database
from graphs import Graphs

TUNING = Path(__file__).resolve().parents[2] / "src/core/plan/tuning.h"
SHORTEST_RUN = 0.01  # seconds
FEWEST_RUNS = 5
STANDARD = "tables"  # the others' paces are relative to its, and so do not depend on the speed of this machine
PROGRESS = re.compile(r"(?:finishes|pauses) after (\S+) of its ticks and (\S+) s")


def measure(database: Database, tables: list[Path], limit: float) -> dict[str, list[tuple[float, str]]]:
    """By method: the seconds for a tick in each run, and its case."""
    runs = defaultdict(list)
    for case in (case for table in tables for case in read_cases(table)):
        if database.time(case.query(database), f"SET statement_timeout = {round(1000 * SHORTEST_RUN)}", 0).answer:
            continue
        for method, timing in forced_runs(database, case, limit, "SET client_min_messages = debug1"):
            ticks, spent = map(float, [("1", "0"), *PROGRESS.findall(timing.messages)][-1])
            if spent > SHORTEST_RUN:
                runs[method].append((spent / ticks, str(case)))
    return {method: sorted(own) for method, own in sorted(runs.items()) if len(own) >= FEWEST_RUNS}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", type=Path, nargs="+", help="of known answers")
    parser.add_argument("--graphs", type=Path, help="a folder of NAME.csv")
    parser.add_argument("--seconds", type=float, default=0.15, help="the time allowed for each run")
    options = parser.parse_args()
    runs = measure(Database(Graphs(options.graphs)), options.tables, options.seconds)
    if STANDARD not in runs:
        raise SystemExit(f"Too few cases are slow enough to time by {STANDARD}.")
    typical = {method: median(tick for tick, _ in own) for method, own in runs.items()}
    known = {method: float(pace) for method, pace in re.findall(r"X\((\w+), ([\d.]+)\)", TUNING.read_text())}
    standard = typical[STANDARD]
    print(f"A standard tick takes {1e9 * standard:.2g} ns here.")
    for method, own in runs.items():
        low, *_, high = quantiles((tick / standard for tick, _ in own), n=10)
        print(
            f"{method}: {typical[method] / standard:.2f} in {len(own)} runs, mostly from {low:.2f} to {high:.2f};",
            f"at most {own[-1][0] / standard:.1f}, for {own[-1][1][:60]}",
        )
    known.update({method: tick / standard for method, tick in typical.items()})
    lines = ["#define PACES(X)", *(f"    X({method}, {pace:.1f})" for method, pace in sorted(known.items()))]
    width = max(map(len, lines[:-1]))
    paces = "".join(f"{line:{width}} \\\n" for line in lines[:-1]) + lines[-1]
    TUNING.write_text(re.sub(r"#define PACES(.*\\\n)*.*", lambda _: paces, TUNING.read_text()))


if __name__ == "__main__":
    main()
