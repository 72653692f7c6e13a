"""Puts files into a PDF as PDF/A-3 asks, and first makes a copy of its pages for them to hold."""

import copy
import datetime
import io
from collections.abc import Callable, Mapping
from pathlib import PurePosixPath
from typing import Any

import pydyf

# From a PDF of the bare pages, and the versions of what set them, to files by name.
Attach = Callable[[bytes, Mapping[str, str]], Mapping[str, bytes]]

_NO_DATE = datetime.date(2000, 1, 1)

# Not from `mimetypes`, whose answers differ between machines.
_MEDIA_TYPES = {
    ".json": "application#2fjson",
    ".pdf": "application#2fpdf",
    ".xml": "text#2fxml",
    ".csv": "text#2fcsv",
    ".png": "image#2fpng",
    ".jpg": "image#2fjpeg",
    ".jpeg": "image#2fjpeg",
    ".svg": "image#2fsvg+xml",
}


def _without_links(item: Any) -> Any:
    kind = item.get("Type") if isinstance(item, dict) else None
    if kind not in ("/Annot", "/Page"):
        return item
    bare = pydyf.Dictionary({} if kind == "/Annot" else item)
    bare.pop("Annots", None)
    bare.number = item.number
    return bare


def _bare_pages(pdf: Any) -> bytes:
    twin, output = copy.copy(pdf), io.BytesIO()
    twin.objects, twin.info = list(map(_without_links, pdf.objects)), None
    twin.write(output, identifier=b"pages", compress=True)
    return output.getvalue()


def _file(pdf: Any, name: str, data: bytes, day: datetime.date) -> Any:
    moment = pydyf.String(f"D:{day.year:04}{day:%m%d}000000Z")
    about = {"Size": len(data), "CreationDate": moment, "ModDate": moment}
    kind = _MEDIA_TYPES.get(PurePosixPath(name).suffix, "application#2foctet-stream")
    extra = {"Type": "/EmbeddedFile", "Subtype": f"/{kind}", "Params": pydyf.Dictionary(about)}
    pdf.add_object(stream := pydyf.Stream([data], extra, compress=True))
    entry = pydyf.Dictionary(dict.fromkeys(("F", "UF", "Desc"), pydyf.String(name)))
    entry["Type"] = "/Filespec"
    entry["EF"] = pydyf.Dictionary({"F": stream.reference})
    entry["AFRelationship"] = "/Source" if name.startswith("input") else "/Data"
    pdf.add_object(entry)
    return entry.reference


def embed(pdf: Any, attach: Attach, set_by: Mapping[str, str], day: datetime.date | None) -> None:
    """`pdf` is pydyf's, finished but not yet written."""
    files = sorted(attach(_bare_pages(pdf), set_by).items())
    day = day or _NO_DATE
    entries = [(pydyf.String(name), _file(pdf, name, data, day)) for name, data in files]
    listing = pydyf.Dictionary({"Names": pydyf.Array([part for pair in entries for part in pair])})
    pdf.add_object(listing)
    pdf.catalog.setdefault("Names", pydyf.Dictionary())["EmbeddedFiles"] = listing.reference
    pdf.catalog.setdefault("AF", pydyf.Array()).extend(entry for _, entry in entries)
