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


def figures(section: Section) -> str:
    """A section's table."""
    rows = section["rows"]
    return table([*map(prose, rows[0])], [[*map(_cell, row.values())] for row in rows])


def provenance(name: str, section: Section) -> str:
    """How, when and on what a section was measured."""
    versions = ", ".join(f"{package} {number}" for package, number in section["versions"].items())
    return (
        f'<p class="provenance">{prose(section["method"])}</p>\n\n'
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
    text += f" The geometric mean of all the ratios is {geometric_mean(ratios.values()):.2f}."
    if ratios.keys() >= set(LARGE):
        best, *others = sorted(LARGE, key=lambda model: ratios[model])
        text += (
            f" Among the {len(LARGE)} of our target below, one model, {prose(best)}, pulls the "
            f"mean down: without it their mean is {geometric_mean(ratios[m] for m in others):.2f}."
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
        blocks += [figures(section), _targets(section), provenance(name, section)]
    return "\n".join(blocks)


def review_times(results: Mapping[str, Section]) -> str:
    if "review" not in results:
        return "No times are recorded for these steps.\n"
    return f"{figures(results['review'])}\n{provenance('review', results['review'])}"
