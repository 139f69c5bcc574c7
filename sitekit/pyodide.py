"""The pinned Pyodide. ``python -m sitekit.pyodide`` fetches it with npm, once."""

import argparse
import base64
import hashlib
import io
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from tempfile import TemporaryDirectory

from sitekit.project import ROOT

VERSION = "314.0.8"
# As printed by: npm view pyodide@VERSION dist.integrity
INTEGRITY = (
    "sha512-74Wq1kXOC+CCEzAfxuRAO701nAcCMLjf8NrwvWpu8S41"
    "dVMXwXmLQ05dYB+F4e46AdnGo0oq7YHSVUpHsoarLQ=="
)
ARCHIVE = ROOT / ".cache" / "pyodide" / f"pyodide-{VERSION}.tgz"

_NEEDED = (
    *("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm"),
    *("python_stdlib.zip", "pyodide-lock.json"),
)
_FETCH_SECONDS = 180


class FetchError(Exception):
    """Why Pyodide could not be fetched."""


def _intact(path: Path) -> bytes | None:
    data = path.read_bytes() if path.is_file() else b""
    digest = base64.b64encode(hashlib.sha512(data).digest()).decode()
    return data if f"sha512-{digest}" == INTEGRITY else None


def is_fetched() -> bool:
    return _intact(ARCHIVE) is not None


def files() -> dict[str, bytes]:
    """What a browser needs, by name; nothing unless the archive is here and has the pinned hash."""
    data = _intact(ARCHIVE)
    if data is None:
        return {}
    with tarfile.open(fileobj=io.BytesIO(data)) as archive:
        return {
            name: content.read()
            for member in archive
            if (name := member.name.removeprefix("package/")) in _NEEDED
            and (content := archive.extractfile(member))
        }


def fetch() -> None:
    """Download the package without installing it, so that none of its code runs."""
    if is_fetched():
        return
    npm = shutil.which("npm")
    if npm is None:
        raise FetchError("npm is not installed")
    print(f"Fetching Pyodide {VERSION} for the playground ...", flush=True)
    ARCHIVE.parent.mkdir(parents=True, exist_ok=True)
    options = ("--ignore-scripts", "--loglevel=error", "--fetch-retries=1", "--no-update-notifier")
    with TemporaryDirectory(dir=ARCHIVE.parent) as folder:
        try:
            subprocess.run(
                [npm, "pack", f"pyodide@{VERSION}", *options],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                timeout=_FETCH_SECONDS,
                check=True,
            )
        except subprocess.TimeoutExpired:
            raise FetchError(f"npm took more than {_FETCH_SECONDS} s") from None
        except (OSError, subprocess.CalledProcessError):
            raise FetchError("npm failed") from None
        download = Path(folder, ARCHIVE.name)
        if _intact(download) is None:
            raise FetchError("the download does not have the pinned hash")
        download.replace(ARCHIVE)


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m sitekit.pyodide", description=__doc__)
    parser.add_argument("--optional", action="store_true", help="exit with 0 even on failure")
    optional = parser.parse_args(arguments).optional
    try:
        fetch()
    except FetchError as error:
        going_on = " Going on without the playground's runtime." * optional
        print(f"Pyodide was not fetched: {error}.{going_on}", file=sys.stderr)
        return 0 if optional else 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
