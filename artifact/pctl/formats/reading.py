"""A path → a chain."""

import os
import re
from collections.abc import Callable

from artifact.errors import InputError
from artifact.files import PathLike
from artifact.memory import without_cycle_collection
from artifact.pctl.chain import Chain
from artifact.pctl.formats import explicit
from artifact.pctl.formats.compression import MODULES, read_unpacked, split_suffix
from artifact.pctl.formats.drn import read_drn
from artifact.pctl.formats.lines import located
from artifact.pctl.formats.rows import RowBuilder

_DRN_START = re.compile(r"(?:\s++|(?://|#)[^\n]*+)*+@")
_SOURCE_FILES = {".pm", ".nm", ".sm", ".prism", ".jani"}


def _read_text(path: str, notify: Callable[[str], None]) -> str:
    text = read_unpacked(path)
    # A label or a mass that lost its end can still be valid, as 1/3 cut to 1 is.
    if text[-1:].strip():
        notify(f"{os.path.basename(path)} ends without a line break: check that it is complete")
    return text


def _labels_file(path: str) -> str | None:
    base, _, packing = split_suffix(path)
    candidates = (base + lab + end for end in (packing, "", *MODULES) for lab in (".lab", ".LAB"))
    return next((name for name in candidates if name != path and os.path.exists(name)), None)


def _read_explicit(text: str, path: str, builder: RowBuilder) -> Chain:
    section, labels_section = explicit.split_sections(text)
    transitions = explicit.read_transitions(section, builder)
    labels: explicit.Labels = {}
    if labels_section is not None:
        labels = explicit.read_labels(labels_section, len(transitions.rows))
    elif labels_path := _labels_file(path):
        with located(labels_path):
            labels_section = explicit.Section(_read_text(labels_path, builder.notify))
            labels = explicit.read_labels(labels_section, len(transitions.rows))
            return explicit.assemble(transitions, labels, builder.notify)
    else:
        builder.notify(
            "there is no .lab file of the same name, so the chain has no labels of its own"
        )
    return explicit.assemble(transitions, labels, builder.notify)


def read_chain(
    path: PathLike, *, repair_rounding: bool = False, notify: Callable[[str], None] | None = None
) -> Chain:
    """Read a chain in DRN, PRISM explicit or Storm explicit format, compressed or not.

    The content tells the format. The labels of a ``.tra`` file are in the ``.lab`` beside it.

    Args:
        path: The file.
        repair_rounding: Replace rounded decimals by the simplest nearby fractions.
        notify: Gets a sentence for each thing that was added, assumed or changed.
    """
    path = os.fspath(path)
    builder = RowBuilder(repair_rounding, notify or (lambda note: None))
    with located(path), without_cycle_collection():
        suffix = split_suffix(path)[1].lower()
        if suffix in _SOURCE_FILES:
            raise InputError("this is a model's source: export its chain as .drn or .tra first")
        if suffix in (".lab", ".sta"):
            raise InputError("give the .tra file of the same name, which has the transitions")
        text = _read_text(path, builder.notify)
        is_drn = _DRN_START.match(text)
        chain = read_drn(text, builder) if is_drn else _read_explicit(text, path, builder)
    builder.report()
    return chain
