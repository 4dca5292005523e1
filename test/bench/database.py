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

SIZE_FILTERS = ("min_size", "max_size")


@dataclass
class Timing:
    answer: Any  # None if there was none
    seconds: float
    megabytes: float = 0
    error: str = ""


def peak_megabytes(pid: int) -> float:
    found = re.search(r"VmHWM:\s*(\d+)", Path(f"/proc/{pid}/status").read_text())
    return int(found[1]) / 1024 if found else 0


class Database:
    def __init__(self, graphs: Graphs):
        self.graphs = graphs
        self.tables: set[str] = set()
        self.cursor = self.connect().cursor()
        self.cursor.execute("CREATE EXTENSION IF NOT EXISTS wcenum")

    @staticmethod
    def connect(settings: str = "") -> Any:
        connection = psycopg2.connect()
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
        return self.load(name, columns, (row.values() for row in read_table(path))) if path else None

    def family(self, graph: str, kinds: str, filters: str = "") -> str:
        """SQL for a family. `kinds` is as a&b; `filters` as max_size=4 or weights=population."""
        vertices = self.side_table(f"{graph}_vertices", "id int")
        source = f"wc_graph('{self.table(graph)}', '{vertices}')" if vertices else f"'{self.table(graph)}'"
        family = " & ".join(f"wc_family({source}, '{kind}')" for kind in kinds.split("&"))
        given = dict(pair.split("=") for pair in filters.split())
        if "weights" in given:
            given["weights"] = repr(self.side_table(f"{graph}_{given['weights']}", "id int, weight bigint"))
        for function, on_sizes in (("wc_restrict", True), ("wc_restrict_parts", False)):
            arguments = [f"{name} => {value}" for name, value in given.items() if (name in SIZE_FILTERS) == on_sizes]
            family = f"{function}({family}, {', '.join(arguments)})" if arguments else family
        return family

    def time(self, query: str, settings: str = "", repeat_for: float = 1) -> Timing:
        """The best of up to five runs in a new backend, and how far that backend's peak memory rose."""
        with closing(self.connect(settings)) as connection:
            cursor, pid = connection.cursor(), connection.get_backend_pid()
            cursor.execute("SELECT wc_count('VALUES (1, 2)', 'forest')")
            before = peak_megabytes(pid)
            times: list[float] = []
            while not times or (len(times) < 5 and sum(times) < repeat_for):
                start = time.perf_counter()
                try:
                    cursor.execute(query)
                except psycopg2.Error as error:
                    return Timing(None, time.perf_counter() - start, error=str(error.diag.message_primary))
                times.append(time.perf_counter() - start)
            return Timing(cursor.fetchone()[0], min(times), peak_megabytes(pid) - before)
