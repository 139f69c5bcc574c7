"""A chain → files. Every mass is written exactly, or the file is not written."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable
from functools import cache

from artifact.errors import InputError, LimitError
from artifact.files import PathLike, printable, write_files
from artifact.pctl import literals
from artifact.pctl.chain import Chain
from artifact.pctl.formats import explicit, lines
from artifact.pctl.formats.compression import packed, split_suffix
from artifact.pctl.formats.drn import drn_lines
from artifact.rational import Rational, fraction_text, short_text

_FORMAT_OF = {".drn": "drn", ".tra": "prism", ".pexp": "prism"}
FORMATS = ("drn", "prism", "storm")


def _within_limit(text: str) -> str:
    if len(text) > literals.MAX_NUMBER_LENGTH:
        raise LimitError(
            f"a mass is longer than the limit of {literals.MAX_NUMBER_LENGTH:,} characters"
        )
    return text


def _fraction(mass: Rational) -> str:
    return _within_limit(fraction_text(mass))


def _decimal(mass: Rational) -> str:
    places = int(mass.denominator).bit_length()
    scaled = mass * 10**places
    if scaled.denominator != 1:
        raise InputError(
            f"Storm's explicit format has no fractions, and the mass {short_text(mass)} has no "
            "exact decimal: write a .drn file, which Storm reads exactly"
        )
    digits = fraction_text(scaled).rjust(places + 1, "0")
    return _within_limit(f"{digits[:-places]}.{digits[-places:]}".rstrip("0").rstrip("."))


def _names_by_state(chain: Chain, format: str) -> dict[int, list[str]]:
    if chain.labels.get("init", frozenset(chain.initial)) != frozenset(chain.initial):
        raise InputError("in a file the label init marks the initial states, and here it does not")
    pattern = r'(?!.*//)[^\s"“”#\ufffd]+' if format == "storm" else r'[^"“”\ufffd]+'
    names = defaultdict(list)
    for name, states in {"init": frozenset(chain.initial), **chain.labels}.items():
        if not (name.isprintable() and re.fullmatch(pattern, name)):
            raise InputError(f"this format cannot hold the label {literals.excerpt(name)}")
        for state in states:
            names[state].append(name)
    return dict(names)


def _joined(*parts: Iterable[str]) -> str:
    return "".join(f"{line}\n" for part in parts for line in part)


def write_chain(
    chain: Chain, path: PathLike, *, format: str | None = None, comment: str | None = None
) -> None:
    """Write a chain exactly, whole or not at all.

    Args:
        chain: The chain.
        path: Ends in ``.drn``, ``.tra`` (which also writes ``.lab``) or ``.pexp``, and then
            perhaps in ``.gz``, ``.xz`` or ``.bz2``.
        format: ``drn``, ``prism`` or ``storm``, in place of the format that the name implies.
        comment: Text for the head of the file. Storm's explicit format has no place for it.
    """
    path = os.fspath(path)
    base, suffix, packing = split_suffix(path)
    format = format or _FORMAT_OF.get(suffix.lower())
    with lines.located(path):
        if format is None:
            raise InputError("the name must end in .drn, .tra or .pexp, perhaps followed by .gz")
        if format not in FORMATS:
            raise InputError(f"the format {format!r} is not one of {', '.join(FORMATS)}")
        if suffix.lower() in (".lab", ".sta"):
            raise InputError("give the name of the .tra file")
        lines.state_count(str(len(chain)))
        names = _names_by_state(chain, format)
        comments = printable(comment or "").splitlines()
        spell = cache(_decimal if format == "storm" else _fraction)
        labels_path = f"{base}.lab{packing}"
        member = None
        if format == "drn":
            texts = {path: _joined(drn_lines(chain, names, spell, comments))}
            # Storm reads a compressed file only if there is a tar archive inside.
            member = "chain.drn"
        elif format == "storm":
            texts = {
                path: _joined(["dtmc"], explicit.transition_lines(chain, spell)),
                labels_path: _joined(explicit.storm_label_lines(chain, names)),
            }
        else:
            combined = suffix.lower() == ".pexp"
            # Older releases of PRISM read no # line, so there is none unless it is needed.
            # With ##, a comment cannot be taken for the title of a section.
            head = ["# Transitions (DTMC)"] if combined or comments else []
            head += [f"## {line}".rstrip() for line in comments]
            head.append(f"{len(chain)} {chain.transition_count}")
            transitions = _joined(head, explicit.transition_lines(chain, spell))
            labels = _joined(explicit.prism_label_lines(chain, names))
            if combined:
                texts = {path: f"{transitions}\n# Labels\n{labels}"}
            else:
                texts = {path: transitions, labels_path: labels}
        write_files(
            {name: packed(text, packing, tar_member=member) for name, text in texts.items()}
        )
