"""The package's limits, read from its constants."""

from collections.abc import Mapping
from pkgutil import resolve_name

from sitekit.page import table
from sitekit.page.markup import link

_MEBIBYTE = 2**20


def _value(name: str) -> str:
    value: int = resolve_name(name)
    if name.endswith("_BYTES") and value % _MEBIBYTE == 0:
        return f"{value // _MEBIBYTE:,}&nbsp;MiB"
    return f"{value:,}"


def limits(meanings: Mapping[str, str]) -> str:
    """A table of constants, named within the package. Each value links to its definition."""
    rows = [
        (meaning, link(_value(f"artifact.{name}"), f"source:artifact.{name}"))
        for name, meaning in meanings.items()
    ]
    return table(["What", "At most"], rows)
