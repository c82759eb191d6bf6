"""A file together with those that belong beside it, as one run of bytes, and the files inside a zip."""

import io
import shutil
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from slopedesk.files.gis.formats import FIELD_NAMES_SUFFIX
from slopedesk.files.input import read_bytes
from slopedesk.messages import UserError, msg

MOST_MEMBER_MB = 400
MOST_EXPANDED_MB = 2_000
MOST_MEMBERS = 5_000
DEEPEST_ZIP = 3

SHAPEFILE_PARTS = (".shx", ".dbf", ".prj", ".cpg", FIELD_NAMES_SUFFIX)
_BESIDE = {".shp": SHAPEFILE_PARTS, ".asc": (".prj",), ".txt": (".prj",)}
_ZIP_STARTS = (b"PK\3\4", b"PK\5\6")
_DAMAGE = (zipfile.BadZipFile, zlib.error, RuntimeError, EOFError, OSError, ValueError, OverflowError)
_Entries = dict[str, zipfile.ZipInfo]


@dataclass(frozen=True)
class Member:
    """A file's own name and bytes, and the bytes of the files that belong beside it, by suffix."""

    name: str
    data: bytes
    beside: dict[str, bytes] = field(default_factory=dict)


def bundled(path: Path) -> bytes:
    """The file itself or, if others belong beside it, a zip of them all whose bytes depend on nothing else."""
    data = read_bytes(path)
    parts = {
        suffix: read_bytes(part)
        for suffix in _BESIDE.get(path.suffix.lower(), ())
        for part in (path.with_suffix(suffix.upper()), path.with_suffix(suffix))
        if part.is_file()
    }
    if not parts:
        return data
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for suffix, content in {path.suffix: data, **parts}.items():
            entry = zipfile.ZipInfo(path.stem + suffix)
            entry.create_system = 0
            archive.writestr(entry, content)
    return packed.getvalue()


def members(name: str, data: bytes, suffixes: tuple[str, ...]) -> Iterator[Member]:
    """The file itself or, of a zip and the zips in it, each file that has one of these suffixes, in order of name."""
    if data.startswith(_ZIP_STARTS):
        yield from _Unpacking(name, (*suffixes, ".zip")).walk(data, 1)
    else:
        yield Member(name, data)


@dataclass
class _Unpacking:
    """The limits hold for a zip and all that is nested in it together. Nothing is written to disk."""

    name: str
    suffixes: tuple[str, ...]
    expanded: int = 0
    count: int = 0

    def walk(self, data: bytes, depth: int) -> Iterator[Member]:
        try:
            with zipfile.ZipFile(io.BytesIO(data)) as archive:
                listed = {entry.filename.lower(): entry for entry in archive.infolist()}
                self.count += len(listed)
                self._require(depth <= DEEPEST_ZIP and self.count <= MOST_MEMBERS)
                for path, entry, parts in list(self._wanted(listed)):  # all are sized before any is read
                    if path.suffix.lower() == ".zip":
                        yield from self.walk(_read(archive, entry), depth + 1)
                    else:
                        beside = {suffix: _read(archive, part) for suffix, part in parts.items()}
                        yield Member(path.name, _read(archive, entry), beside)
        except _DAMAGE as error:
            raise UserError(
                msg("{name} is a damaged or locked zip. Download it again, or unzip it first.", name=self.name)
            ) from error

    def _wanted(self, listed: _Entries) -> Iterator[tuple[PurePosixPath, zipfile.ZipInfo, _Entries]]:
        """Each file to read, with those that belong beside it."""
        for key, entry in sorted(listed.items()):
            path = PurePosixPath(entry.filename.replace("\\", "/"))
            suffix = path.suffix.lower()
            if suffix in self.suffixes and not path.name.startswith("._"):
                stem = key.removesuffix(suffix)
                parts = {part: listed[stem + part] for part in _BESIDE.get(suffix, ()) if stem + part in listed}
                sizes = [each.file_size for each in (entry, *parts.values())]
                self.expanded += sum(sizes)
                self._require(max(sizes) <= MOST_MEMBER_MB * 2**20 and self.expanded <= MOST_EXPANDED_MB * 2**20)
                yield path, entry, parts

    def _require(self, is_within: bool) -> None:
        if not is_within:
            raise UserError(
                msg(
                    "{name} holds too much. The limits are {files:,} files, {each} MB each, {total:,} MB in all, and "
                    "zips {depth} deep. Unzip it, and choose the files that you need.",
                    name=self.name,
                    files=MOST_MEMBERS,
                    each=MOST_MEMBER_MB,
                    total=MOST_EXPANDED_MB,
                    depth=DEEPEST_ZIP,
                )
            )


def _read(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    """Only deflate lets a read stop at the size that the zip states. Copying in pieces holds the bytes only once."""
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile("another compression")
    with archive.open(entry) as stream:
        shutil.copyfileobj(stream, whole := io.BytesIO())
    return whole.getvalue()
