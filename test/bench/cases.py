"""Tables of known answers, and the SQL that asks for each.

A table has the columns graph, kind and filters, and either count, or question and value. A kind is as a&b. Filters are
as max_size=4, min_parts=2, terminals=1,5, total=10..20 or weights=population, which is the file GRAPH_population.csv.
In place of the first three, a column input names a file of rules (rules.py).
"""

import re
from dataclasses import dataclass
from pathlib import Path

from database import Database
from graphs import read_table

QUESTIONS = {
    "count": "SELECT wc_count({family})::text",
    "best": "SELECT weight::text FROM wc_best({family}, 1, {weights})",
    "cheapest": "SELECT (-min(weight))::text FROM wc_best({family}, {argument}, {weights})",
    "minimal": "SELECT count(*)::text FROM wc_minimal_sets({family})",
    "maximal": "SELECT count(*)::text FROM wc_maximal_sets({family})",
    "frequencies": "SELECT sum(count)::text FROM wc_frequencies({family})",
    "id_frequencies": "SELECT sum(element * count)::text FROM wc_frequencies({family})",
    "probability": "SELECT wc_probability({family}, {argument})::text",
}


@dataclass
class Case:
    graph: str
    kind: str
    filters: str = ""
    question: str = "count"
    value: str = ""

    def __str__(self) -> str:
        return " ".join(filter(None, (self.graph, self.question, self.kind, self.filters)))

    def family(self, database: Database) -> str:
        return database.family(self.graph, self.kind, self.filters)

    def given(self) -> dict[str, str]:
        return dict(pair.split("=") for pair in self.filters.split())

    def terminals(self) -> list[int]:
        found = re.search(r"terminals=([\d,]+)", self.filters)
        return [int(vertex) for vertex in found[1].split(",")] if found else []

    def weights(self, database: Database) -> str:
        sign = "-" if self.question.startswith("cheapest") else ""
        if self.question.startswith(("best", "cheapest")) and (table := database.edge_weights(self.graph)):
            return f"'SELECT source, target, {sign}weight FROM {table}'"
        if sign:
            return f"$$SELECT id, -1 FROM wc_elements({self.family(database)})$$"
        return database.weights(self.graph, self.filters)

    def query(self, database: Database) -> str:
        question, _, argument = self.question.partition(" ")
        if self.question == "probability":
            argument = f"'{self.graph}_events'"
        if self.question == "minimal" and self.kind == "models" and not self.graph.endswith(".dat"):
            return QUESTIONS["count"].format(family=f"wc_minimal({self.family(database)})")
        return QUESTIONS[question].format(
            family=self.family(database), weights=self.weights(database), argument=argument
        )

    def is_answered_by(self, answer: str | None) -> bool:
        """A value with decimals is right to as many as it has."""
        if answer is None or "." not in self.value:
            return answer == self.value
        if "e" in self.value.lower():
            return abs(float(answer) / float(self.value) - 1) < 1e-5
        return bool(abs(float(answer) - float(self.value)) <= 10 ** -min(len(self.value.split(".")[1]), 11))


def case_of(row: dict[str, str]) -> Case:
    if "input" in row:
        return Case(row["input"], "models", row.get("filters", ""), row["question"], row.get("value", ""))
    value = row.get("value") or row.get("count") or ""
    return Case(row["graph"], row["kind"], row["filters"], row.get("question", "count"), value)


def read_cases(path: Path) -> list[Case]:
    return list(map(case_of, read_table(path, "\t")))
