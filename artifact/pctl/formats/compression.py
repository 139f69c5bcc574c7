"""gzip, xz and bzip2, with or without the tar archive that Storm puts inside."""

import io
import os
import re
import zlib
from importlib import import_module

from artifact.errors import InputError, LimitError
from artifact.files import PathLike, decode_text, read_bytes

MAX_CHAIN_BYTES = 2**30
"""The size of a chain file, both as stored and unpacked."""

# Imported on use: start-up stays short, and not every Python has lzma and bz2.
MODULES = {".gz": "gzip", ".xz": "lzma", ".bz2": "bz2"}
_MAGIC = {".gz": rb"\x1f\x8b", ".xz": rb"\xfd7zXZ\x00", ".bz2": rb"BZh[1-9]1AY"}
_CHUNK = 2**24
_MAX_TAR_ENTRIES = 100


def split_suffix(path: PathLike) -> tuple[str, str, str]:
    """``a.tra.gz`` → ``a``, ``.tra``, ``.gz``. Either suffix may be empty."""
    rest, packing = os.path.splitext(os.fspath(path))
    if packing.lower() not in MODULES:
        return rest, packing, ""
    return *os.path.splitext(rest), packing


def _decompressed(data: bytes, packing: str) -> bytes:
    try:
        module = import_module(MODULES[packing])
    except ImportError:
        raise InputError(f"this Python cannot read {packing} files") from None
    unpacked = io.BytesIO()
    try:
        with module.open(io.BytesIO(data)) as stream:
            while chunk := stream.read(_CHUNK):
                if unpacked.tell() + len(chunk) > MAX_CHAIN_BYTES:
                    raise LimitError(
                        f"unpacked, the file is larger than the limit of {MAX_CHAIN_BYTES:,} bytes"
                    )
                unpacked.write(chunk)
    except (EOFError, OSError, zlib.error, getattr(module, "LZMAError", OSError)) as error:
        raise InputError(f"the compressed file is damaged or cut short: {error}") from None
    return unpacked.getvalue()


def _only_member(data: bytes) -> bytes:
    import tarfile

    members = []
    try:
        with tarfile.open(fileobj=io.BytesIO(data), mode="r:") as archive:
            for count, member in enumerate(archive):
                if count == _MAX_TAR_ENTRIES:
                    raise InputError("the archive has many entries: it must hold exactly one file")
                # macOS adds a ._ file of attributes for each file.
                if member.isfile() and not os.path.basename(member.name).startswith("._"):
                    members.append(member)
    except (tarfile.TarError, ValueError, OverflowError, RecursionError) as error:
        raise InputError(f"the tar archive is damaged or cut short: {error}") from None
    if len(members) != 1 or members[0].issparse():
        raise InputError("the archive must hold exactly one file")
    return data[members[0].offset_data :][: members[0].size]


def read_unpacked(path: PathLike) -> str:
    """The text of a file. Its first bytes, and not its name, tell how it is packed."""
    data = read_bytes(path, MAX_CHAIN_BYTES)
    for packing, magic in _MAGIC.items():
        if re.match(magic, data):
            data = _decompressed(data, packing)
            break
    if data[257:263] in (b"ustar\0", b"ustar ") and b"\0" in data[:257]:
        data = _only_member(data)
    if data.startswith(b"PK\x03\x04"):
        raise InputError("this is a zip archive: unpack it first")
    return decode_text(data)


def packed(text: str, packing: str, *, tar_member: str | None = None) -> bytes:
    """The bytes of a file, the same on every run."""
    data = text.encode()
    if packing and tar_member is not None:
        import tarfile

        buffer = io.BytesIO()
        with tarfile.open(fileobj=buffer, mode="w") as archive:
            member = tarfile.TarInfo(tar_member)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
        data = buffer.getvalue()
    if len(data) > MAX_CHAIN_BYTES:
        raise LimitError(f"the file would be larger than the limit of {MAX_CHAIN_BYTES:,} bytes")
    if not packing:
        return data
    options = {"mtime": 0, "compresslevel": 6} if packing.lower() == ".gz" else {}
    return bytes(import_module(MODULES[packing.lower()]).compress(data, **options))
