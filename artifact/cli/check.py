"""``artifact check``: exact PCTL on any chain."""

import gc
import os
from collections.abc import Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

import click

from artifact.cli.options import formula_options, repair_rounding_option
from artifact.cli.output import json_option, print_json, progress
from artifact.cli.status import Status
from artifact.errors import InputError
from artifact.files import printable
from artifact.pctl.chain import Chain
from artifact.pctl.checker import Checker
from artifact.pctl.formats import read_chain
from artifact.pctl.formats.lines import located
from artifact.pctl.formats.rows import listed
from artifact.pctl.literals import excerpt
from artifact.pctl.parser import Property, parse_properties, read_properties
from artifact.pctl.syntax import Atom, PathFormula, atoms, subformulae
from artifact.rational import decimal_text, fraction_text

if TYPE_CHECKING:
    from artifact.encoding import Constants
    from artifact.pctl.explain import Explanation

_PROPERTIES_SUFFIXES = (".props", ".prop", ".pctl", ".csl", ".txt")
_MACHINE_ONLY = ("until_free", "finite", "constants")

_Value = bool | Fraction


class _Answer(NamedTuple):
    asked: Property
    values: dict[int, _Value]
    """By state: the initial states, or all."""
    explanation: "Explanation | None"


def _read_queries(arguments: Sequence[str], files: Sequence[str]) -> list[tuple[str, Property]]:
    """Each query with the name of its source: first the arguments, then the files."""
    found: list[tuple[str, Property]] = []
    for position, argument in enumerate(arguments, 1):
        if os.path.exists(argument) or argument.endswith(_PROPERTIES_SUFFIXES):
            found += [(argument, asked) for asked in read_properties(argument)]
            continue
        source = f"query {position}"
        properties = parse_properties(argument, source)
        if len(properties) == 1 and properties[0].name is None:
            properties = [properties[0]._replace(text=argument)]
        found += [(source, asked) for asked in properties]
    return found + [(file, asked) for file in files for asked in read_properties(file)]


def _check_names(chain: Chain, queries: list[tuple[str, Property]], absent_is_false: bool) -> None:
    """Refuse, before any work is done, a name that means nothing or may mean two things."""
    property_names = {(source, asked.name) for source, asked in queries}
    # One pass over all the queries, which may share most of their parts.
    nodes = subformulae(*(asked.query for _, asked in queries))
    suspects = {node.name for node in nodes if isinstance(node, Atom)} - chain.labels.keys()
    if absent_is_false:
        suspects &= {name for _, name in property_names}
    for source, asked in queries:
        with located(source, asked.line):
            for name in sorted(asked.references & chain.labels.keys()):
                raise InputError(
                    f"{excerpt(name)} is both a label and an earlier property: rename the property"
                )
            absent = sorted(atoms(asked.query) & suspects) if suspects else []
            for name in absent:
                if (source, name) in property_names and name != asked.name:
                    raise InputError(
                        f"{excerpt(name)} is a P=? query or a later property: "
                        "a formula can use only the true-or-false properties above it"
                    )
            if absent and not absent_is_false:
                raise InputError(_absent_message(absent, chain))


def _absent_message(absent: list[str], chain: Chain) -> str:
    from difflib import get_close_matches

    labels = {label.casefold(): label for label in chain.labels}
    (nearest,) = get_close_matches(absent[0].casefold()[:200], labels, n=1, cutoff=0)
    others = f", nor {listed([excerpt(name) for name in absent[1:]])}" if absent[1:] else ""
    return (
        f"the chain has no label {excerpt(absent[0])} (the nearest is {excerpt(labels[nearest])})"
        f"{others}; with --absent-is-false, an absent label is false in every state"
    )


def _answer(checker: Checker, asked: Property, all_states: bool) -> _Answer:
    query, chain = asked.query, checker.chain
    states = range(len(chain)) if all_states else chain.initial
    values: Sequence[_Value]
    if isinstance(query, PathFormula):
        values, explanation = checker.probabilities(query, states), None
    else:
        explanation = None if checker.holds(query) else checker.explain(query)
        if all_states:
            satisfying = checker.satisfying(query)
            values = [state in satisfying for state in states]
        else:
            values = [explanation is None or checker.holds(query, state) for state in states]
    return _Answer(asked, dict(zip(states, values, strict=True)), explanation)


def _json_value(value: _Value) -> bool | str:
    return value if isinstance(value, bool) else fraction_text(value)


def _as_json(answer: _Answer, initial: Sequence[int], all_states: bool) -> dict[str, Any]:
    """With several initial states, "value" is the least: false if any is, or the minimum."""
    values = [answer.values[state] for state in initial]
    entry: dict[str, Any] = {"query": answer.asked.text, "value": _json_value(min(values))}
    if answer.asked.name is not None:
        entry["name"] = answer.asked.name
    if len(initial) > 1:
        entry["initial"] = {str(state): _json_value(answer.values[state]) for state in initial}
        if not isinstance(values[0], bool):
            entry["min"], entry["max"] = entry["value"], _json_value(max(values))
    if all_states:
        entry["states"] = {str(state): _json_value(v) for state, v in answer.values.items()}
    if answer.explanation is not None:
        entry["explanation"] = answer.explanation.to_json()
    return entry


def _shown(value: _Value) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if value.denominator == 1:
        return fraction_text(value)
    decimal = decimal_text(value)
    exact = value.denominator.bit_length() < 1000 and Fraction(decimal) == value
    return f"{fraction_text(value)} {'=' if exact else '≈'} {decimal}"


def _report(answer: _Answer, initial: Sequence[int]) -> str:
    name, text = answer.asked.name, " ".join(answer.asked.text.strip().splitlines())
    lines = [text if name is None else f'"{name}": {text}']
    if len(answer.values) == 1:
        lines += [f"  {_shown(value)}" for value in answer.values.values()]
    else:
        marked = set(initial) if len(initial) < len(answer.values) else set()
        shown = {value: _shown(value) for value in set(answer.values.values())}
        for state, value in answer.values.items():
            lines.append(f"  state {state}{' (initial)' * (state in marked)}: {shown[value]}")
        if len(initial) > 1 and not isinstance(answer.asked.query, PathFormula):
            failing = sum(not answer.values[state] for state in initial)
            verdict = f"false in {failing:,} of" if failing else "true in all"
            lines.append(f"  {verdict} {len(initial):,} initial states")
    if answer.explanation is not None:
        lines += [f"    {line}" for line in str(answer.explanation).splitlines()]
    return printable("\n".join(lines))


def _refuse_options(context: click.Context, names: Sequence[str], reason: str) -> None:
    for name in names:
        if context.get_parameter_source(name) is not click.core.ParameterSource.DEFAULT:
            raise click.UsageError(f"--{name.replace('_', '-')} {reason}.")


@click.command("check", short_help="Exact PCTL on any chain, or is it a model of a machine?")
@click.argument("chain_file", metavar="CHAIN")
@click.argument("arguments", metavar="[QUERY]...", nargs=-1)
@click.option(
    "--properties",
    "--props",
    "-f",
    "files",
    metavar="FILE",
    multiple=True,
    help="Read queries from a properties file.",
)
@click.option("--all-states", is_flag=True, help="Report every state, not only the initial ones.")
@click.option("--certify", is_flag=True, help="Re-check each solution, apart from the solver.")
@click.option("--absent-is-false", is_flag=True, help="A label that the chain lacks is false.")
@repair_rounding_option
@click.option("--machine", metavar="MACHINE", help="Check the formula of this machine.")
@formula_options
@json_option
@click.pass_context
def command(
    context: click.Context,
    chain_file: str,
    arguments: tuple[str, ...],
    files: tuple[str, ...],
    all_states: bool,
    certify: bool,
    absent_is_false: bool,
    repair_rounding: bool,
    machine: str | None,
    until_free: bool,
    finite: bool,
    constants: "Constants",
    as_json: bool,
) -> None:
    """Answer PCTL queries on CHAIN exactly, or check that it is a model of a machine's formula.

    CHAIN is a .drn, .tra or .pexp file, compressed or not. A QUERY is a property in PRISM's
    syntax, or a properties file. The exit status is 1 if a formula is false in an initial state.

    \b
        artifact check die.drn 'P=? [ F "six" ]' 'P>=1 [ F "done" ]'
        artifact check witness.drn --machine seesaw
    """
    if (machine is not None) == bool(arguments or files):
        raise click.UsageError("Give either queries (as arguments or --properties) or --machine.")
    if machine is None:
        _refuse_options(context, _MACHINE_ONLY, "needs --machine")
    else:
        _refuse_options(context, ["all_states"], "is for queries, not for --machine")
    queries = _read_queries(arguments, files)
    notes: list[str] = []
    with progress() as show:
        show("reading the chain")
        chain = read_chain(chain_file, repair_rounding=repair_rounding, notify=notes.append)
    for note in notes:
        click.echo(printable(f"note: {chain_file}: {note}"), err=True)
    # The chain lives until the end, so the collector need never walk through it.
    gc.freeze()
    context.call_on_close(gc.unfreeze)

    if machine is not None:
        from artifact.cli.model import check_model

        context.exit(
            check_model(
                chain,
                machine,
                until_free=until_free,
                finite=finite,
                constants=constants,
                as_json=as_json,
            )
        )

    _check_names(chain, queries, absent_is_false)
    checker = Checker(chain, absent_is_false=absent_is_false, certify=certify)
    answers = []
    for source, asked in queries:
        with progress() as show, located(source, asked.line):
            show(printable(asked.text[:60]))
            answers.append(_answer(checker, asked, all_states))
        if not as_json:
            click.echo(_report(answers[-1], chain.initial))
    if as_json:
        print_json([_as_json(answer, chain.initial, all_states) for answer in answers])
    elif certify:
        click.echo(f"path queries re-checked apart from the solver: {checker.queries_certified:,}")
    fails = any(answer.explanation is not None for answer in answers)
    context.exit(Status.FAILS if fails else Status.HOLDS)
