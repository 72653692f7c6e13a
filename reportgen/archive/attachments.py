"""What a PDF book carries with it, and reading it back. docs/archive.md gives the format."""

import hashlib
import json
import platform
import re
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from importlib import metadata
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Any, Literal, TypeVar

import pypdfium2
from pydantic import BaseModel, ValidationError

from inputs import limits
from inputs.project import FORMAT, Detail, Language
from inputs.text import Text
from reportgen import _siblings
from reportgen.archive import unpacking
from reportgen.archive.pages.finding import stamp_in
from reportgen.language.wording import Wording
from reportgen.pdf.route import BROWSER, WEASYPRINT
from reportgen.results.errors import InputError, input_error
from reportgen.results.project import Project, hash_of, open_project
from reportgen.results.results import Results, json_text
from reportgen.results.stored import StoredResults
from reportgen.running import confined
from reportgen.version import VERSION

if TYPE_CHECKING:
    from reportgen.book.document import Document

MANIFEST, RESULTS, CHANGES = "manifest.json", "results.json", "changes.json"
PAGES = "pages.pdf"  # the record of the pages as they were built
_LIBRARIES = (
    "pydyf", "matplotlib", "numpy", "scipy", "fonttools", "uharfbuzz",
    "jinja2", "pillow", "noto-cjk-sans-jp-regular", "noto-cjk-sans-jp-bold",
)  # fmt: skip
_MOST_BYTES = 25 * limits.DATA_BYTES
_MEGABYTES, _INFLATION, _MOST_MEGABYTES = 350, 50, 4000  # of memory, to read a PDF
_JSON_BYTES = 10**7
_SECONDS, _SECONDS_A_MEGABYTE = 10, 20
_SHORT_HASH = 12  # digits that every page of every release prints

T = TypeVar("T")


class Manifest(BaseModel):
    format: Literal[1]
    versions: dict[str, str]
    engine: str = WEASYPRINT  # which set the pages; the first books do not say
    language: Language
    project: str  # the project file's name
    input_hash: str
    inputs: dict[str, str]  # a file's name, relative to the project file → its attachment
    sha256: dict[str, str]  # of every other attachment
    equations: list[tuple[str, str, str]]  # printed number, sheet id, key
    detail: Detail | None = None  # given only where it is not the project file's


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


@cache
def source_hash() -> str:
    """Tells apart two states of the program that share a version number."""
    digest = hashlib.sha256()
    for package in _siblings.PACKAGES:
        for file in sorted((_siblings.HOME / package).rglob("*"), key=Path.as_posix):
            if file.suffix in (".py", ".toml", ".html", ".css", ".js", ".csv"):
                digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]


def versions(set_by: Mapping[str, str]) -> dict[str, str]:
    """All that the pages depend on. `set_by` has the versions of what set them."""
    ours = {"reportgen": VERSION, "source": source_hash(), "python": platform.python_version()}
    ours["system"] = f"{sys.platform} {platform.machine()}"
    return ours | {name: metadata.version(name) for name in _LIBRARIES} | dict(set_by)


def attachments_of(
    document: "Document", results: Results, pages: bytes, set_by: Mapping[str, str]
) -> dict[str, bytes]:
    project = results.project
    attachments = {RESULTS: results._json, PAGES: pages}
    if document.changes:
        attachments[CHANGES] = document.changes.model_dump_json().encode()
    inputs = {}
    for number, (name, data) in enumerate(project._loaded.files.items(), 1):
        suffix = PurePosixPath(name).suffix.lower()
        inputs[name] = f"input-{number:03}{suffix if re.fullmatch('[.a-z]+', suffix) else ''}"
        attachments[inputs[name]] = data
    manifest = Manifest(
        format=1,
        versions=versions(set_by),
        engine=BROWSER if BROWSER in set_by else WEASYPRINT,
        language=project.language,
        project=project._loaded.name,
        input_hash=project.input_hash,
        inputs=inputs,
        sha256={name: sha256(data) for name, data in attachments.items()},
        equations=[entry for index in document.indexes for entry in index.equations()],
        detail=None if document.detail == project._loaded.description.detail else document.detail,
    )
    attachments[MANIFEST] = json_text(manifest.model_dump(exclude_none=True)).encode()
    return attachments


@dataclass(frozen=True)
class Carrier:
    """A PDF, which may hold more than a book, or less."""

    path: Path
    data: bytes
    attachments: list[tuple[str, bytes]]


@dataclass(frozen=True)
class Archive:
    path: Path
    manifest: Manifest
    own: dict[str, bytes]  # the attachments that the manifest lists, and itself

    @property
    def damaged(self) -> list[str]:
        """Attachments that are missing, or not as their hashes say."""
        listed = self.manifest.sha256
        names = {*listed, *self.manifest.inputs.values(), RESULTS}
        return sorted(n for n in names if n not in self.own or sha256(self.own[n]) != listed.get(n))

    @property
    def has_its_input(self) -> bool:
        """Whether the input hash is that of the input files, none of which is `damaged`."""
        return hash_of(self.inputs.values()) == self.manifest.input_hash

    def require_whole(self, words: Wording) -> None:
        if damaged := self.damaged:
            raise input_error(self.path, words("archive.damaged", names=damaged))
        if not self.has_its_input:
            raise self.other_input(self.manifest.input_hash, words)

    def other_input(self, claimed: str, words: Wording) -> InputError:
        found = hash_of(self.inputs.values())[:_SHORT_HASH]
        message = words("archive.other_input", found=found, claimed=claimed[:_SHORT_HASH])
        return input_error(self.path, message)

    @property
    def inputs(self) -> dict[str, bytes]:
        return {name: self.own[attached] for name, attached in self.manifest.inputs.items()}

    def project(self, language: Language | None = None) -> Project:
        return open_project(self.manifest.project, self.inputs, language or self.manifest.language)

    def results(self, words: Wording) -> StoredResults:
        try:
            return StoredResults.model_validate_json(self.own[RESULTS])
        except ValidationError:
            raise input_error(self.path, words("archive.damaged", names=[RESULTS])) from None


def is_book(path: Path) -> bool:
    return path.suffix.lower() == ".pdf"


def unpacked(path: Path, data: bytes, words: Wording, read: Callable[..., T], *given: Any) -> T:
    """`read` is from `unpacking`, and may spend many times what a real book of this size needs."""
    megabytes = len(data) / 10**6
    allowance = confined.Allowance(
        min(round(_MEGABYTES + _INFLATION * megabytes), _MOST_MEGABYTES),
        round(_SECONDS + _SECONDS_A_MEGABYTE * megabytes),
    )
    try:
        return confined.call(allowance, read, *given)
    except confined.Exceeded:
        message = words("archive.excessive", size=allowance.megabytes, seconds=allowance.seconds)
        raise input_error(path, message) from None


def read_bytes(path: Path, words: Wording) -> bytes:
    try:
        if not path.is_file():
            raise input_error(path, words("error.no_file", name=path.name))
        if path.stat().st_size > _MOST_BYTES:
            raise input_error(
                path, words("error.too_large", name=path.name, limit=_MOST_BYTES // 10**6)
            )
        return path.read_bytes()
    except OSError as error:
        raise input_error(
            path, words("error.unreadable", name=path.name, cause=error.strerror)
        ) from None


def read_pdf(path: Path, words: Wording) -> Carrier:
    data = read_bytes(path, words)
    if b"%PDF-" not in data[:1024]:
        raise input_error(path, words("archive.not_pdf"))
    try:
        if b"%%EOF" not in data.rstrip(b"\0 \r\n")[-1024:]:
            raise pypdfium2.PdfiumError("no end mark")
        return Carrier(path, data, unpacked(path, data, words, unpacking.attachments, data))
    except pypdfium2.PdfiumError:
        raise input_error(path, words("archive.cut")) from None


def _foreign(file: Carrier, words: Wording) -> Text:
    if stamp := stamp_in(unpacked(file.path, file.data, words, unpacking.texts, file.data)):
        return Text("archive.stripped", hash=stamp[1])
    inner = [name for name, data in file.attachments if data.startswith(b"%PDF-")]
    return Text("archive.attached", names=inner[:5]) if inner else Text("archive.foreign")


def book_in(file: Carrier, words: Wording) -> Archive:
    path, attachments = file.path, dict(file.attachments)
    if MANIFEST not in attachments:
        raise input_error(path, words.plain(_foreign(file, words)))
    # Once parsed, these take many times their size again.
    most = _JSON_BYTES + _INFLATION * len(file.data)
    if large := [n for n in (MANIFEST, RESULTS, CHANGES) if len(attachments.get(n, b"")) > most]:
        raise input_error(path, words("archive.inflated", names=large, size=most // 10**6))
    repeated = {name for name, data in file.attachments if attachments[name] != data}
    if MANIFEST in repeated:
        raise input_error(path, words("archive.several"))
    try:
        fields: Any = json.loads(attachments[MANIFEST])
        if fields["format"] > FORMAT:
            raise input_error(
                path, words("error.format", value=str(fields["format"]), known=FORMAT)
            )
        manifest = Manifest.model_validate(fields)
    except (ValueError, TypeError, KeyError, RecursionError):
        raise input_error(path, words("archive.damaged", names=[MANIFEST])) from None
    listed = {MANIFEST, *manifest.sha256} - repeated
    return Archive(path, manifest, {n: data for n, data in attachments.items() if n in listed})


def read_archive(path: Path, words: Wording) -> Archive:
    return book_in(read_pdf(path, words), words)


def read_whole(path: Path, words: Wording) -> Archive:
    """For those who rely on a book's input without verifying the book. Raises InputError."""
    file = read_pdf(path, words)
    book = book_in(file, words)
    book.require_whole(words)
    # A checker knows a book by the hash on its pages, and the manifest is easier to change.
    short = book.manifest.input_hash[:_SHORT_HASH]
    texts = unpacked(path, file.data, words, unpacking.texts, file.data, short)
    if (stamp := stamp_in(texts)) and not any(short in text for text in texts):
        raise book.other_input(stamp[1], words)
    return book
