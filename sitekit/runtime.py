"""The files that the playground's worker loads: Pyodide, this checkout's wheel, and lark."""

import hashlib
import io
import json
import zipfile
from importlib.metadata import distribution
from pathlib import Path
from tempfile import TemporaryDirectory

from hatchling.builders.wheel import WheelBuilder

from sitekit import pyodide
from sitekit.project import ROOT

FOLDER = "assets/playground/runtime"

_NOTICE = """\
The playground runs the following software, unchanged.

Pyodide {pyodide}
Copyright the Pyodide contributors and Mozilla.
Pyodide is subject to the terms of the Mozilla Public License, v. 2.0, which is at
https://mozilla.org/MPL/2.0/. Its source code is at https://github.com/pyodide/pyodide.
It contains CPython, Copyright (c) 2001 Python Software Foundation; All Rights Reserved,
under the licence at https://docs.python.org/3/license.html, and is compiled with Emscripten,
under the licence at https://github.com/emscripten-core/emscripten/blob/main/LICENSE.

Lark {lark}
{lark_licence}"""


def files() -> dict[str, bytes]:
    """The files of `FOLDER`. Without Pyodide the manifest is null, and the page says so."""
    found = {f"pyodide-{pyodide.VERSION}/{name}": data for name, data in pyodide.files().items()}
    manifest = None
    if found:
        # A hash in the address keeps a browser from running an earlier build's package.
        archives = {
            f"{hashlib.sha256(data).hexdigest()[:16]}/{name}": data
            for name, data in (_wheel(), _lark())
        }
        found |= archives
        manifest = {
            "pyodide": f"pyodide-{pyodide.VERSION}/",
            "archives": list(archives),
            "sizes": {name: len(data) for name, data in found.items()},
        }
    found |= {"manifest.json": json.dumps(manifest).encode(), "LICENSES.txt": _notice().encode()}
    return {f"{FOLDER}/{name}": data for name, data in found.items()}


def _wheel() -> tuple[str, bytes]:
    with TemporaryDirectory() as folder:
        (built,) = WheelBuilder(str(ROOT)).build(directory=folder, versions=["standard"])
        return Path(built).name, Path(built).read_bytes()


def _lark() -> tuple[str, bytes]:
    lark, buffer = distribution("lark"), io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for file in sorted(lark.files or ()):
            if file.name == "LICENSE" or (file.parts[0] == "lark" and file.suffix != ".pyc"):
                entry = zipfile.ZipInfo(file.as_posix())  # Undated, so that the hash is stable.
                archive.writestr(entry, file.read_binary(), zipfile.ZIP_DEFLATED)
    return f"lark-{lark.version}.zip", buffer.getvalue()


def _notice() -> str:
    lark = distribution("lark")
    licence = next(file for file in lark.files or () if file.name == "LICENSE")
    return _NOTICE.format(
        pyodide=pyodide.VERSION, lark=lark.version, lark_licence=licence.read_text("utf-8")
    )
