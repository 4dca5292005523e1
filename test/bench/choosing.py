"""How well the planner chooses: each known case by itself, and then by each method that can be forced."""

import re
from argparse import Namespace
from collections.abc import Iterator

from cases import Case
from database import Database, Timing
from planning import known_cases
from report import Report, seconds, shown

ALLOWANCE = 0.02  # seconds, which the planner may take on top


def forced_runs(database: Database, case: Case, limit: float, settings: str = "") -> Iterator[tuple[str, Timing]]:
    """By each method that takes the case. One that takes longer than `limit` is stopped."""
    database.cursor.execute("SELECT wc_kinds(); SELECT unnest(enumvals) FROM pg_settings WHERE name = 'wcenum.method'")
    for (method,) in database.cursor.fetchall()[1:]:
        forcing = f"SET wcenum.method = {method}; SET statement_timeout = {round(1000 * limit)}; {settings}"
        timing = database.time(case.query(database), forcing, repeat_for=0.1)
        if not re.search("does not take", timing.error):
            yield method, timing


def against_forced(database: Database, report: Report, options: Namespace) -> None:
    ratios = []
    report.table("Over twice as slow as the best method", "case", "the planner", "the best method", "ratio")
    for case in known_cases(options):
        own = database.time(case.query(database), f"SET statement_timeout = {1000 * options.limit}", 0.1)
        report.check(str(case), own.answer is None or case.is_answered_by(own.answer), True)
        # Only a method that is twice as quick matters here.
        limit = (own.seconds - ALLOWANCE) / 2
        runs = forced_runs(database, case, limit) if limit > 0.001 else ()
        best, method = min(((run.seconds, name) for name, run in runs if run.answer is not None), default=(0, ""))
        ratios.append((own.seconds - ALLOWANCE) / best if best else 1)
        if ratios[-1] > 2:
            report.row(case, shown(own), f"{method}: {seconds(best)}", f"{ratios[-1]:.1f}")
    near = sum(ratio <= 3 for ratio in ratios) / len(ratios)
    print(f"\nThe share of {len(ratios)} within 3 times and {seconds(ALLOWANCE)}: {report.at_least(near, 0.95)}.")
    print(f"The greatest ratio: {report.at_most(max(ratios), 10)}.")
