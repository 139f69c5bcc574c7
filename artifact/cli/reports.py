"""Reports in colour, where the terminal has it."""

from rich.console import Console
from rich.text import Text

from artifact.files import printable

_STYLES = {
    r"(?m)^[A-Z][A-Za-z ]{1,11}(?= )": "bold",
    r"✓ holds|HOLDS": "bold green",
    r"✗ fails|FAILS": "bold red",
    r"UNDETERMINED|TRUNCATED": "bold yellow",
}


def print_report(report: str) -> None:
    text = Text(printable(report))
    for pattern, style in _STYLES.items():
        text.highlight_regex(pattern, style)
    Console(soft_wrap=True).print(text)
