"""The recorded figures of benchmarks/results.json, whichever sections it has."""

import json
from collections.abc import Callable, Mapping
from statistics import geometric_mean
from typing import Any

from benchmarks.report import RESULTS, Cell
from benchmarks.sections.check import LARGE
from sitekit.page import table
from sitekit.page.markup import code, listed, prose

Section = dict[str, Any]

# Any other section follows these.
_ORDER = ("review", "verify", "check", "witness_storm", "formula", "witness", "symbolic")


def recorded() -> dict[str, Section]:
    results = json.loads(RESULTS.read_bytes())
    return {name: results[name] for name in (*_ORDER, *results) if name in results}


def _cell(value: Cell) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return prose(value) if isinstance(value, str) else f"{value:,}"


def _measurements(name: str, section: Section) -> str:
    """How a section was measured, its table, and when and on what."""
    rows = section["rows"]
    figures = table([*map(prose, rows[0])], [[*map(_cell, row.values())] for row in rows])
    versions = ", ".join(f"{package} {number}" for package, number in section["versions"].items())
    return (
        f"{prose(section['method'])}\n\n{figures}\n"
        f'<p class="provenance">Measured on {section["date"]} by '
        f"{code(f'python -m benchmarks {name}')}: {prose(section['hardware'])}; "
        f"{prose(versions)}.</p>\n"
    )


def beside_storm(section: Section) -> str:
    """Where we lose to Storm, and how much of the mean is owed to one model."""
    ratios = {row["model"]: row["ours / Storm"] for row in section["rows"]}
    slower = [model for model, ratio in ratios.items() if ratio > 1]
    text = f"**We are slower than Storm on {len(slower)} of the {len(ratios)} models**"
    text += f": {listed(map(prose, slower))}." if slower else "."
    mean = geometric_mean(ratios.values())
    text += f" Over all {len(ratios)}, the geometric mean of our time over Storm's is {mean:.2f}."
    if ratios.keys() >= set(LARGE):
        best, *others = sorted(LARGE, key=lambda model: ratios[model])
        text += (
            f" Our speed target covers {len(LARGE)} of them, and {prose(best)} pulls their "
            f"mean down: without it the mean is {geometric_mean(ratios[m] for m in others):.2f}."
        )
    return f"{text} Storm ran with its default exact settings; others may suit a model better.\n"


_REMARKS: Mapping[str, Callable[[Section], str]] = {"check": beside_storm}


def _targets(section: Section) -> str:
    rows = [
        (prose(t["target"]), prose(t["measured"]), "yes" if t["met"] else "**no**")
        for t in section["targets"]
    ]
    return table(["Our target", "Measured", "Met"], rows) if rows else ""


def sections(results: Mapping[str, Section]) -> str:
    """Each section under the anchor of its name."""
    blocks = []
    for name, section in results.items():
        blocks.append(f"## {prose(section['title'])} {{ #{name} }}\n")
        blocks += [_REMARKS[name](section)] if name in _REMARKS else []
        blocks += [_measurements(name, section), _targets(section)]
    return "\n".join(blocks)


def review_times(results: Mapping[str, Section]) -> str:
    if "review" not in results:
        return "No times are recorded for these steps.\n"
    return _measurements("review", results["review"])
