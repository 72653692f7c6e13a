"""Makes a browser's print into PDF/A-3u: pypdf reads it, and pydyf writes it as for WeasyPrint.

Only what the pages use is copied, in their order, so the browser's clock leaves no trace.
"""

import datetime
import io
import re
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path
from typing import Any
from xml.sax.saxutils import escape

import pydyf
import pypdf
from pydantic import BaseModel
from pypdf.generic import DictionaryObject, IndirectObject, PdfObject, StreamObject

from reportgen.pdf.browser import lettering

_PROFILE = "weasyprint/pdf/sRGB2014.icc"  # which is there with or without Pango
_XMP = """<?xpacket begin="" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:pdf="http://ns.adobe.com/pdf/1.3/" xmlns:xmp="http://ns.adobe.com/xap/1.0/"
 xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" pdfaid:part="3" pdfaid:conformance="U">
<dc:title><rdf:Alt><rdf:li xml:lang="x-default">{Title}</rdf:li></rdf:Alt></dc:title>
<dc:creator><rdf:Seq><rdf:li>{Author}</rdf:li></rdf:Seq></dc:creator>
<xmp:CreatorTool>{Creator}</xmp:CreatorTool><pdf:Producer>{Producer}</pdf:Producer>{created}
</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="r"?>"""
_NO_CHARACTER = re.compile(rb"(?m)^(<[0-9A-F]+>) <0000>$")


class About(BaseModel):
    title: str
    author: str
    program: str


class Bookmark(BaseModel):
    level: int
    label: str
    anchor: str


def link_address(annotation: Any) -> str:
    return str(annotation.get_object().get("/A", {}).get("/URI", ""))


def _literal(item: PdfObject) -> bytes:
    item.write_to_stream(output := io.BytesIO())
    return output.getvalue()


class ArchiveCopy:
    def __init__(self, reader: pypdf.PdfReader, left_out: str) -> None:
        """Links to addresses that start with `left_out` are not copied."""
        self.pdf = pydyf.PDF()
        self.font_names: set[str] = set()
        self.barred: set[str] = set()  # what it holds though PDF/A forbids it
        self._references: dict[int, bytes] = {}
        self._widths: dict[int, lettering.Widths | None] = {}
        self._places = self.places_in(reader)
        pages = [pydyf.Dictionary() for _ in reader.pages]
        for page, source in zip(pages, reader.pages, strict=True):
            self.pdf.add_page(page)
            assert source.indirect_reference is not None
            self._references[source.indirect_reference.idnum] = page.reference
        for page, source in zip(pages, reader.pages, strict=True):
            page.update(self._entries(source, "/Parent", "/Annots", "/Contents", "/StructParents"))
            page["Contents"] = self._added(
                pydyf.Stream([self._drawing(source["/Contents"], source)], compress=True)
            )
            page["Parent"] = self.pdf.pages.reference
            links = (x for x in source.get("/Annots", ()) if self._leads_on(x, left_out))
            page["Annots"] = pydyf.Array([self._link(link.get_object()) for link in links])
        names = (
            part
            for name in sorted(self._places)
            for part in (pydyf.String(name), self._copy(self._places[name]))
        )
        places = self._added(pydyf.Dictionary({"Names": pydyf.Array(list(names))}))
        self.pdf.catalog["Names"] = pydyf.Dictionary({"Dests": places})

    @staticmethod
    def places_in(reader: pypdf.PdfReader) -> dict[str, Any]:
        """Each anchor's page, and its place there."""
        listed = reader.root_object.get("/Dests", DictionaryObject()).get_object()
        return {name[1:]: place for name, place in listed.items()}

    def _leads_on(self, link: Any, left_out: str) -> bool:
        if anchor := link.get_object().get("/Dest"):
            return anchor[1:] in self._places
        # Any other address of a file names this machine's temporary folder.
        return not link_address(link).startswith((left_out, "file:"))

    def _link(self, source: Any) -> bytes:
        link = pydyf.Dictionary(self._entries(source, "/StructParent"))
        if "/Dest" in source:
            link["Dest"] = pydyf.String(source["/Dest"][1:])
        return self._added(link)

    def _added(self, item: Any) -> bytes:
        self.pdf.add_object(item)
        return bytes(item.reference)

    def _entries(self, source: Any, *left_out: str) -> dict[bytes | str, Any]:
        """By name, as pydyf's own are, so that `embed` knows a page and a link."""
        entries: dict[bytes | str, Any] = {}
        for key, value in source.items():
            if key not in left_out:
                entries[_literal(key)[1:].decode()] = (
                    str(value) if key == "/Type" else self._copy(value)
                )
        return entries

    def _copy(self, item: Any) -> Any:
        if isinstance(item, IndirectObject):
            return self._references.get(item.idnum) or self._copy_whole(item)
        if isinstance(item, dict):
            return pydyf.Dictionary(self._entries(item))
        if isinstance(item, list):
            return pydyf.Array([self._copy(part) for part in item])
        return _literal(item)

    def _copy_whole(self, reference: IndirectObject) -> bytes:
        source: Any = reference.get_object()
        if not isinstance(source, dict):
            return bytes(pydyf._to_bytes(self._copy(source)))
        if source.get("/Type") == "/Font":
            self._note_font(source)
        copy = pydyf.Stream() if isinstance(source, StreamObject) else pydyf.Dictionary()
        self._references[reference.idnum] = self._added(copy)
        if isinstance(source, StreamObject) and "/Resources" in source:  # a form or a pattern
            copy.stream, copy.compress = [self._drawing(source, source)], True
            copy.extra = self._entries(source, "/Length", "/Filter")
        elif isinstance(source, StreamObject):
            # Packed as it is: the base class's data is not decoded.
            copy.stream = [StreamObject.get_data(source)]
            copy.extra = self._entries(source, "/Length", "/Interpolate")
        else:
            copy.update(self._entries(source))
        return self._references[reference.idnum]

    def _drawing(self, stream: Any, owner: Any) -> bytes:
        fonts = owner["/Resources"].get("/Font", {})
        for font in fonts.values():
            if font.idnum not in self._widths:
                self._widths[font.idnum] = lettering.widths_of(font.get_object())
        if lettering.lacks_a_glyph(content := stream.get_data()):
            self.barred.add(".notdef")
        return lettering.joined(
            content, {name: self._widths[font.idnum] for name, font in fonts.items()}
        )

    def _note_font(self, font: Any) -> None:
        """PDF/A-3u wants a character for every glyph, and a browser knows none for a variant."""
        if described := font.get("/FontDescriptor"):
            self.font_names.add(str(described.get_object()["/FontName"]).rpartition("+")[2])
        if "/ToUnicode" in font:
            table = font["/ToUnicode"]
            table.set_data(_NO_CHARACTER.sub(rb"\1 <FFFD>", table.get_data()))

    def add_bookmarks(self, bookmarks: Sequence[Bookmark]) -> None:
        root = pydyf.Dictionary({"Type": "/Outlines"})
        self.pdf.catalog["Outlines"] = self._added(root)
        ancestors, youngest = [(0, root)], dict[int, Any]()
        for bookmark in (each for each in bookmarks if each.anchor in self._places):
            while ancestors[-1][0] >= max(bookmark.level, 1):
                ancestors.pop()
            parent = ancestors[-1][1]
            entry = pydyf.Dictionary({"Title": pydyf.String(bookmark.label)})
            entry.update(Parent=parent.reference, Dest=self._copy(self._places[bookmark.anchor]))
            parent["Last"] = self._added(entry)
            if elder := youngest.get(parent.number):
                elder["Next"], entry["Prev"] = entry.reference, elder.reference
            else:
                parent["First"] = entry.reference
            youngest[parent.number] = entry
            for _, ancestor in ancestors:
                ancestor["Count"] = ancestor.get("Count", 0) + 1
            ancestors.append((bookmark.level, entry))

    def describe(
        self, about: About, browser: str, language: str, day: datetime.date | None
    ) -> None:
        """The title and the like, twice over as PDF/A asks, and the colours' meaning."""
        facts = {
            "Title": about.title,
            "Author": about.author,
            "Creator": about.program,
            "Producer": browser,
        }
        self.pdf.info.update({key: pydyf.String(fact) for key, fact in facts.items()})
        created = ""
        if day:
            self.pdf.info["CreationDate"] = pydyf.String(f"D:{day.year:04}{day:%m%d}000000Z")
            created = f"<xmp:CreateDate>{day.isoformat()}T00:00:00Z</xmp:CreateDate>"
        xmp = _XMP.format(created=created, **{key: escape(fact) for key, fact in facts.items()})
        packet = pydyf.Stream([xmp.encode()], {"Type": "/Metadata", "Subtype": "/XML"})
        colours = Path(str(metadata.distribution("weasyprint").locate_file(_PROFILE))).read_bytes()
        intent = {
            "Type": "/OutputIntent",
            "S": "/GTS_PDFA1",
            "OutputConditionIdentifier": pydyf.String("sRGB IEC61966-2.1"),
            "DestOutputProfile": self._added(pydyf.Stream([colours], {"N": 3}, compress=True)),
        }
        self.pdf.catalog.update(
            Lang=pydyf.String(language),
            Metadata=self._added(packet),
            OutputIntents=pydyf.Array([pydyf.Dictionary(intent)]),
        )

    def written(self) -> bytes:
        self.pdf.write(output := io.BytesIO(), identifier=True, compress=True)
        return output.getvalue()
