"""``artifact check`` beside Storm's exact engine."""

import json
import re
from pathlib import Path
from statistics import geometric_mean, median
from tempfile import TemporaryDirectory
from time import perf_counter

from artifact.pctl.storm import storm_available
from benchmarks.inputs import CORPUS, Model, corpus_models, generated_models
from benchmarks.measure import REPEATS, in_fresh_process, run_command
from benchmarks.report import Cell, Section, Skipped, Target, rounded

LARGE = ("herman-9", "egl-5-2", "nand-20-1", "crowds-5-10")

METHOD = (
    "Each model is an uncompressed DRN file with a list of queries. Our time is the whole process "
    "`artifact check --json`, with Python's start-up. Storm's time is its exact load and check of "
    "the initial state through stormpy, with default settings, and without start-up or imports. "
    "Start-up is why we lose on small models. We solve a repeated query once; Storm is asked each "
    f"query separately. Medians of {REPEATS} alternating runs, each in a new process. "
)
CORPUS_SOURCE = (
    "The models come from the Quantitative Verification Benchmark Set (Hartmanns, Klauck, Parker, "
    "Quatmann and Ruijters; CC-BY 4.0) and from the tests of PRISM and Storm."
)


def _storm(model: Model) -> tuple[float, list[bool | str]]:
    import stormpy

    start = perf_counter()
    chain = stormpy.build_model_from_drn[stormpy.Rational](str(model.path))
    (initial,) = chain.initial_states
    answers: list[bool | str] = []
    for query in model.queries:
        # Storm has no G<=k.
        text, negated = re.subn(r"^P=\? \[ G(<=\d+) (.*) \]$", r"P=? [ F\1 !(\2) ]", query)
        result = stormpy.model_checking(
            chain, stormpy.parse_property(text), only_initial_states=True
        )
        value = result[initial] if result.is_qualitative() else result.get_value(initial)
        if negated:
            value = stormpy.Rational("1") - value
        answers.append(value if isinstance(value, bool) else str(value))
    return perf_counter() - start, answers


def _compare(model: Model) -> tuple[float, float, bool]:
    ours, storms, agree = [], [], True
    for _ in range(REPEATS):
        seconds, output = run_command(
            "check", "--json", str(model.path), *model.queries, statuses=(0, 1)
        )
        storm_seconds, answers = in_fresh_process(_storm, model)
        ours.append(seconds)
        storms.append(storm_seconds)
        agree &= [entry["value"] for entry in json.loads(output)] == answers
    return median(ours), median(storms), agree


def run() -> Section:
    if not storm_available():
        raise Skipped("stormpy is not installed")
    has_corpus = CORPUS.is_dir()
    rows: list[dict[str, Cell]] = []
    ratios = {}
    with TemporaryDirectory() as folder:
        models = (corpus_models if has_corpus else generated_models)(Path(folder))
        for model in models:
            ours, storm, agree = _compare(model)
            ratios[model.name] = ours / storm
            rows.append(
                {
                    "model": model.name,
                    "states": model.states,
                    "queries": len(model.queries),
                    "ours (s)": rounded(ours),
                    "Storm (s)": rounded(storm),
                    "ours / Storm": rounded(ours / storm),
                    "same answers": agree,
                }
            )
    agreeing = sum(row["same answers"] is True for row in rows)
    targets = [
        Target(
            "All answers equal Storm's", f"{agreeing} of {len(rows)} models", agreeing == len(rows)
        )
    ]
    if has_corpus:
        large = [ratios[name] for name in LARGE]
        mean, worst, names = geometric_mean(large), max(large), ", ".join(LARGE)
        targets += [
            Target(f"On {names}, the geometric mean ratio is at most 1", f"{mean:.2f}", mean <= 1),
            Target("None of those four ratios is above 2", f"at most {worst:.2f}", worst <= 2),
        ]
    source = CORPUS_SOURCE if has_corpus else "The models are generated from a fixed seed."
    return Section("The checker beside Storm's exact engine", METHOD + source, rows, targets)
