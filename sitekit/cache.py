"""Results kept between builds. Several builds may use the cache at once."""

import hashlib
import json
import sqlite3
import time
import uuid
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

from sitekit.project import ROOT

FOLDER = ROOT / ".cache" / "site"
_KEPT_SECONDS = 7 * 24 * 3600


def _path(key: object, suffix: str) -> Path:
    FOLDER.mkdir(parents=True, exist_ok=True)
    return FOLDER / (hashlib.sha256(json.dumps(key).encode()).hexdigest()[:32] + suffix)


def load(key: object) -> Any:
    """The value stored under a key, or None."""
    try:
        return json.loads(_path(key, ".json").read_bytes())
    except (OSError, ValueError):
        return None


def store(key: object, value: object) -> None:
    draft = _path(key, f".{uuid.uuid4().hex}.part")
    draft.write_text(json.dumps(value), encoding="ascii")
    draft.replace(_path(key, ".json"))


@contextmanager
def locked(key: object) -> Iterator[None]:
    """Wait for other holders of the key. SQLite's lock is portable and dies with its process."""
    with closing(sqlite3.connect(_path(key, ".lock"), timeout=3600)) as connection:
        connection.execute("BEGIN EXCLUSIVE")
        yield


def prune() -> None:
    """Delete what is older than a week."""
    for path in FOLDER.glob("*"):
        with suppress(OSError):
            if path.stat().st_mtime < time.time() - _KEPT_SECONDS:
                path.unlink()
