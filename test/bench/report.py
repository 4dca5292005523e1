"""Prints the benchmark as Markdown, and draws its chart."""

import math
from pathlib import Path

from database import Timing


def seconds(value: float) -> str:
    return f"{value * 1000:.3g} ms" if value < 0.9995 else f"{value:.3g} s"


def shown(timing: Timing | None) -> str:
    if timing is None:
        return "-"
    return seconds(timing.seconds) if timing.answer is not None else f"none in {seconds(timing.seconds)}"


class Report:
    def __init__(self) -> None:
        self.wrong = self.missed = 0

    def table(self, title: str, *columns: str) -> None:
        print(f"\n## {title}\n")
        self.row(*columns)
        self.row(*["---"] * len(columns))

    def row(self, *cells: object) -> None:
        print("| " + " | ".join(map(str, cells)) + " |", flush=True)

    def check(self, name: str, answer: object, expected: object) -> None:
        if answer != expected:
            self.wrong += 1
            print(f"WRONG: {name} gave {answer}, and not {expected}")

    def at_most(self, value: float, bound: float) -> str:
        self.missed += value > bound
        return f"{value:.3g} (target at most {bound:g}{'' if value <= bound else ', MISSED'})"

    def at_least(self, value: float, bound: float) -> str:
        self.missed += value < bound
        return f"{value:.3g} (target at least {bound:g}{'' if value >= bound else ', MISSED'})"


def draw_chart(path: Path, cases: list[tuple[str, Timing, Timing]]) -> None:
    """A line for each case, from wcenum's time to the best peer's, on a logarithmic scale."""
    left, decade, top, step = 235, 85, 56, 15
    bottom = top + step * len(cases)

    def x(value: float) -> float:
        return round(left + decade * (math.log10(max(value, 1e-4)) + 4), 1)

    def dot(center: float, y: float, color: str, filled: bool = True) -> str:
        return f'<circle cx="{center}" cy="{y}" r="4" stroke="{color}" fill="{color if filled else "white"}"/>'

    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="720" height="{bottom + 10}" font-family="sans-serif" '
        'font-size="11"><rect width="100%" height="100%" fill="white"/>'
    ]
    legend = (("wcenum", "#1f6fb2", True), ("best peer", "#d1682a", True), ("peers gave no answer", "#d1682a", False))
    for i, (name, color, filled) in enumerate(legend):
        parts.append(f'{dot(left + 100 * i, 14, color, filled)}<text x="{left + 100 * i + 9}" y="18">{name}</text>')
    for power in range(-4, 2):
        at = x(10**power)
        parts.append(f'<path d="M{at} {top - 10}V{bottom}" stroke="#ddd"/>')
        parts.append(f'<text x="{at}" y="{top - 15}" text-anchor="middle">{seconds(10**power)}</text>')
    for i, (name, own, peer) in enumerate(sorted(cases, key=lambda case: (-case[2].seconds, case[1].seconds))):
        y = top + step * i
        parts.append(
            f'<text x="{left - 12}" y="{y + 4}" text-anchor="end">{name}</text>'
            f'<path d="M{x(own.seconds)} {y}H{x(peer.seconds)}" stroke="#aaa"/>'
            + dot(x(own.seconds), y, "#1f6fb2")
            + dot(x(peer.seconds), y, "#d1682a", peer.answer is not None)
        )
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("\n".join([*parts, "</svg>\n"]))
