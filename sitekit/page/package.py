"""Tables about the package's own source: sizes, layers and the public names."""

import ast
import inspect
import json
from collections.abc import Mapping, Sequence
from importlib import import_module
from pathlib import Path
from pkgutil import resolve_name
from types import ModuleType

from sitekit.page import table
from sitekit.page.markup import code, prose, source

PUBLIC_MODULES = tuple(
    f"artifact.{name}"
    for name in ("verification", "machines", "encoding", "reduction", "witness", "pctl")
)

_API_OPTIONS = {
    "filters": ["!^_"],
    "heading_level": 3,
    "line_length": 76,
    "merge_init_into_class": True,
    "separate_signature": True,
    "show_if_no_docstring": True,
    "show_labels": False,
}


def _files(module: ModuleType) -> list[Path]:
    path = Path(inspect.getfile(module))
    return sorted(path.parent.rglob("*.py")) if path.name == "__init__.py" else [path]


def line_count(name: str) -> int:
    """The lines of a package, module or function, with comments and blank lines."""
    found = resolve_name(f"artifact.{name}")
    if isinstance(found, ModuleType):
        return sum(len(path.read_bytes().splitlines()) for path in _files(found))
    return len(inspect.getsourcelines(found)[0])


def trusted(duties: Mapping[str, str]) -> str:
    """Code with what it is trusted to do. A key lists names within the package."""
    sizes = {names: sum(map(line_count, names.split())) for names in duties}
    rows = [
        (f"{duty}<br>{' '.join(source(f'artifact.{n}') for n in names.split())}", sizes[names])
        for names, duty in duties.items()
    ]
    return table(["Trusted to", "Lines"], [*rows, ("**In all**", f"**{sum(sizes.values()):,}**")])


def imported_by(name: str) -> set[str]:
    """The other top-level parts of the package that one part imports."""
    nodes = (
        node
        for path in _files(import_module(f"artifact.{name}"))
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.ImportFrom)
    )
    paths = (f"{node.module}.{alias.name}".split(".") for node in nodes for alias in node.names)
    return {path[1] for path in paths if path[0] == "artifact"} - {name}


def layers(jobs: Mapping[str, str]) -> str:
    """The parts of the package, with those among them that each imports."""
    rows = []
    for name, job in jobs.items():
        imported = imported_by(name)
        imports = ", ".join(other for other in jobs if other in imported) or "–"
        rows.append((source(f"artifact.{name}"), job, imports, f"{line_count(name):,}"))
    return table(["Part", "Job", "Imports", "Lines"], rows)


def _summary(thing: object) -> str:
    return prose(" ".join((inspect.getdoc(thing) or "").split("\n\n")[0].split()))


def modules(package: str, names: Sequence[str]) -> str:
    """Modules of a package, each with the first paragraph of its docstring."""
    rows = [
        (source(full, f"{name}.py"), _summary(import_module(full)))
        for name in names
        for full in [f"artifact.{package}.{name}"]
    ]
    return table(["File", "Holds"], rows)


def _homes() -> dict[str, str]:
    """For each name of `artifact` itself, the module under which the API page documents it."""
    homes = {name: m for m in PUBLIC_MODULES for name in import_module(m).__all__}
    return {name: homes.get(name, "artifact") for name in import_module("artifact").__all__}


def _directive(path: str) -> str:
    return f"::: {path}\n    options: {json.dumps(_API_OPTIONS)}\n"


def api() -> str:
    """An mkdocstrings directive for each public name, once."""
    homes = _homes()
    shortcuts = ", ".join(f"[{code(name)}](#{home}.{name})" for name, home in homes.items())
    blocks = [
        f"## `artifact`\n\nThese names can be imported from `artifact` itself: {shortcuts}.\n"
    ]
    blocks += [_directive(f"artifact.{name}") for name, home in homes.items() if home == "artifact"]
    for module in map(import_module, PUBLIC_MODULES):
        blocks.append(f"## `{module.__name__}`\n\n{_summary(module)}\n")
        blocks += [_directive(f"{module.__name__}.{name}") for name in module.__all__]
    return "\n".join(blocks)
