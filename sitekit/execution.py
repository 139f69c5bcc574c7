"""Runs the code of one page in a fresh Jupyter kernel."""

import logging
import os
import re
import time
from tempfile import TemporaryDirectory
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError, CellTimeoutError, DeadKernelError
from nbformat.v4 import new_code_cell, new_notebook

from sitekit import cache
from sitekit.build import Build, BuildError

Output = dict[str, Any]

CELL_TIMEOUT_SECONDS = 900

log = logging.getLogger("mkdocs.sitekit")


def without_colour(text: str) -> str:
    return re.sub(r"\x1b\[[0-9;]*m", "", text)


def execute(page: str, cells: list[str], build: Build) -> list[list[Output]]:
    """The outputs of each cell. The key leaves out the prose, so editing that runs nothing."""
    if not cells:
        return []
    key = (page, cells, build.fingerprint)
    outputs: list[list[Output]] | None = cache.load(key)
    if outputs is None:
        start = time.monotonic()
        try:
            outputs = _run(cells, build)
        except (CellExecutionError, CellTimeoutError, DeadKernelError) as error:
            raise BuildError(f"{page}: {without_colour(str(error))}") from error
        log.info("Executed %s in %.1f s", page, time.monotonic() - start)
        if build.may_keep_results():
            cache.store(key, outputs)
    return outputs


def _run(cells: list[str], build: Build) -> list[list[Output]]:
    notebook = new_notebook(cells=[new_code_cell(cell) for cell in cells])
    with TemporaryDirectory() as private, TemporaryDirectory() as scratch:
        # With no folders to search, the kernel is this interpreter, whatever the user installed.
        manager = AsyncKernelManager(
            kernel_name="python3", kernel_spec_manager=KernelSpecManager(kernel_dirs=[])
        )
        if os.name == "posix":  # Kernels that start together can race for a TCP port.
            manager.transport, manager.ip = "ipc", f"{private}/kernel"
        client = NotebookClient(
            notebook,
            km=manager,
            timeout=CELL_TIMEOUT_SECONDS,
            startup_timeout=180,
            coalesce_streams=True,
            force_raise_errors=True,
        )
        client.execute(
            cwd=scratch, env=build.environment() | {"IPYTHONDIR": private}, cleanup_kc=True
        )
    return [cell.outputs for cell in notebook.cells]
