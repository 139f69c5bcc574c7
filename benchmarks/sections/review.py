"""What a reviewer waits for: the smoke test, the claims and the site."""

import shutil
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measure import timed
from benchmarks.report import Cell, Section, Skipped, Target, rounded

ROOT = Path(__file__).resolve().parents[2]

LIMITS = {"pytest artifact -m smoke": 20, "pytest artifact": 180, "mkdocs build --strict": 240}

METHOD = (
    "One run each, as a whole process, in a copy of the checkout with no caches. "
    "Installing the dependencies is not counted."
)


def run() -> Section:
    if not (find_spec("pytest") and find_spec("mkdocs")):
        raise Skipped("it needs the test and docs extras")
    seconds = {}
    with TemporaryDirectory() as folder:
        copy = Path(folder) / "checkout"
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".*", "site", "__pycache__"))
        for command in LIMITS:
            arguments = [sys.executable, "-m", *command.split()]
            seconds[command], process = timed(
                subprocess.run, arguments, cwd=copy, capture_output=True, encoding="utf-8"
            )
            if process.returncode:
                raise RuntimeError(f"{command} failed:\n{process.stdout}{process.stderr}")
    rows: list[dict[str, Cell]] = [
        {"command": command, "time (s)": rounded(time)} for command, time in seconds.items()
    ]
    targets = [
        Target(
            f"{command} takes under {limit} s",
            f"{seconds[command]:.0f} s",
            seconds[command] < limit,
        )
        for command, limit in LIMITS.items()
    ]
    return Section("Reviewing", METHOD, rows, targets)
