"""Times whole SQL statements on the server of scripts/with-server."""

import io
import re
import time
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psycopg2
from graphs import Graphs, read_table
from rules import events_of, gates_of, rules_text, sets_to_hit

FILTERS = {
    "wc_restrict": ("min_size", "max_size"),
    "wc_restrict_parts": ("min_parts", "max_parts", "min_weight", "max_weight"),
}


@dataclass
class Timing:
    answer: Any  # None if there was none
    seconds: float
    megabytes: float = 0
    error: str = ""
    messages: str = ""  # the last of those that the server sent


def peak_megabytes(pid: int) -> float:
    found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0


class Database:
    def __init__(self, graphs: Graphs, host: str | None = None):
        self.graphs, self.host = graphs, host
        self.tables: set[str] = set()
        self.cursor = self.connect().cursor()
        self.cursor.execute("CREATE EXTENSION IF NOT EXISTS wcenum")

    def connect(self, settings: str = "") -> Any:
        connection = psycopg2.connect(host=self.host)
        connection.autocommit = True
        connection.cursor().execute(f"SET max_parallel_workers_per_gather = 0; SET jit = off; {settings}")
        return connection

    def load(self, name: str, columns: str, rows: Iterable[Iterable[Any]]) -> str:
        self.cursor.execute(f"DROP TABLE IF EXISTS {name}; CREATE TABLE {name} ({columns})")
        self.cursor.copy_from(io.StringIO("".join("\t".join(map(str, row)) + "\n" for row in rows)), name)
        self.cursor.execute(f"VACUUM ANALYZE {name}")
        self.tables.add(name)
        return name

    def table(self, graph: str) -> str:
        return graph if graph in self.tables else self.load(graph, "source int, target int", self.graphs.edges(graph))

    def side_table(self, name: str, columns: str) -> str | None:
        path = self.graphs.file(name)
        if path and name not in self.tables:
            self.load(name, columns, (row.values() for row in read_table(path)))
        return name if path else None

    def weights(self, graph: str, filters: str) -> str:
        found = re.search(r"weights=(\w+)", filters)
        return repr(self.side_table(f"{graph}_{found[1]}", "id int, weight numeric")) if found else "NULL"

    def populations(self, graph: str) -> str:
        """SQL for the text of a relation; those of a generated graph are made up."""
        if self.graphs.file(graph):
            return self.weights(graph, "weights=population")
        return f"'SELECT id, 1000 + abs(hashint8(id)) % 9000 FROM wc_vertices(wc_graph(''{self.table(graph)}''))'"

    def edge_weights(self, graph: str) -> str | None:
        """A table of the edges' column `weight`, if the graph has one."""
        path, name = self.graphs.file(graph), f"{graph}_edge_weights"
        if path and name not in self.tables and "weight" in (rows := read_table(path))[0]:
            columns = ("source", "target", "weight")
            self.load(name, "source int, target int, weight float8", ([row[key] for key in columns] for row in rows))
        return name if name in self.tables else None

    def rules(self, file: str) -> str:
        """SQL for the family of a file of rules. A fault tree's probabilities are in the table NAME_events."""
        name, suffix = file.replace(".", "_").lower(), Path(file).suffix
        if name not in self.tables and suffix == ".cnf":
            self.load(name, "contents text", [])
            self.cursor.execute(f"INSERT INTO {name} VALUES (%s)", [rules_text(self.graphs, file)])
        elif name not in self.tables and suffix == ".dat":
            self.load(name, "clause bigint[]", ([each] for each in sets_to_hit(self.graphs, file)))
        elif name not in self.tables:
            self.load(name, "gate text, type text, k text, input text", gates_of(self.graphs, file))
            self.load(f"{name}_events", "event text, probability float8", events_of(self.graphs, file).items())
        return {".cnf": f"wc_dimacs((TABLE {name}))", ".dat": f"wc_models('{name}')", "": f"wc_gates('{name}')"}[suffix]

    def plain_family(self, graph: str, kinds: str, terminals: str | None) -> str:
        if kinds == "horn_models":
            return f"wc_horn_models('{self.side_table(graph, 'clause bigint[]')}')"
        if kinds == "models":
            return self.rules(graph)
        vertices = self.side_table(f"{graph}_vertices", "id int")
        source = f"wc_graph('{self.table(graph)}', '{vertices}')" if vertices else f"'{self.table(graph)}'"
        ends = f", '{{{terminals}}}'" if terminals else ""
        return " & ".join(f"wc_family({source}, '{kind}'{ends})" for kind in kinds.split("&"))

    def family(self, graph: str, kinds: str, filters: str = "") -> str:
        """SQL for a family, as cases.py describes it."""
        given = dict(pair.split("=") for pair in filters.split())
        family = self.plain_family(graph, kinds, given.get("terminals"))
        for function, names in FILTERS.items():
            arguments = [f"{name} => {given[name]}" for name in names if name in given]
            if arguments and function == "wc_restrict_parts":
                arguments.append(f"weights => {self.weights(graph, filters)}")
            family = f"{function}({family}, {', '.join(arguments)})" if arguments else family
        for side in {"including", "excluding"} & given.keys():
            family = f"wc_restrict({family}, {side} => '{{{given[side]}}}')"
        if "total" in given:
            least, most = (end or "NULL" for end in given["total"].split(".."))
            family = f"wc_restrict_weight({family}, {self.weights(graph, filters)}, {least}, {most})"
        return family

    def time(self, query: str, settings: str = "", repeat_for: float = 1) -> Timing:
        """The best of up to five runs in a new backend, and how far that backend's peak memory rose."""
        with closing(self.connect()) as connection:
            cursor, pid = connection.cursor(), connection.get_backend_pid()
            cursor.execute("SELECT wc_count('VALUES (1, 2)', 'forest')")
            cursor.execute(settings or "SELECT")
            before = peak_megabytes(pid)
            times: list[float] = []
            while not times or (len(times) < 5 and sum(times) < repeat_for):
                start = time.perf_counter()
                try:
                    cursor.execute(query)
                except psycopg2.Error as error:
                    spent, message = time.perf_counter() - start, str(error.diag.message_primary)
                    return Timing(None, spent, error=message, messages="".join(connection.notices))
                times.append(time.perf_counter() - start)
            rise = peak_megabytes(pid) - before
            return Timing(cursor.fetchone()[0], min(times), rise, messages="".join(connection.notices))
