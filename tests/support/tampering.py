"""What happens to a book after it is built, by fair means and foul."""

import io
import json
import re

import pypdf
import pypdfium2
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    FloatObject,
    NameObject,
    TextStringObject,
)

from reportgen.archive import attachments


def rewritten(book, path, edit):
    writer = pypdf.PdfWriter(clone_from=book)
    edit(writer)
    writer.write(path)
    return path


def swap(writer, name, change):
    (file,) = (file for file in writer.attachment_list if file.name == name)
    data = change(file.content)
    file.pdf_object["/EF"]["/F"].get_object().set_data(data)
    return data


def forge(writer, name, change):
    """Changes an attachment and mends its hash, as a careful forger would."""
    digest = attachments.sha256(swap(writer, name, change))
    edit_manifest(writer, lambda manifest: manifest["sha256"].update({name: digest}))


def edit_results(edit):
    def change(data):
        results = json.loads(data)
        edit(results["sheets"][0])
        return json.dumps(results).encode()

    return lambda writer: forge(writer, "results.json", change)


def edit_manifest(writer, edit):
    def change(data):
        manifest = json.loads(data)
        edit(manifest)
        return json.dumps(manifest).encode()

    swap(writer, "manifest.json", change)


def call_it_older(writer):
    edit_manifest(
        writer, lambda manifest: manifest["versions"].update(reportgen="1.0.0", source="0" * 16)
    )


def set_contents(writer, page, data):
    stream = DecodedStreamObject()
    stream.set_data(data)
    page[NameObject("/Contents")] = writer._add_object(stream)


def pdf_object(value):
    if isinstance(value, pypdf.generic.PdfObject):
        return value
    if isinstance(value, dict):
        return DictionaryObject({NameObject(f"/{k}"): pdf_object(v) for k, v in value.items()})
    if isinstance(value, list | tuple):
        return ArrayObject(map(pdf_object, value))
    if isinstance(value, str):
        return NameObject(value) if value.startswith("/") else TextStringObject(value)
    return pypdf.generic.NumberObject(value) if isinstance(value, int) else FloatObject(value)


HELVETICA = {"Type": "/Font", "Subtype": "/Type1", "BaseFont": "/Helvetica"}
RESOURCES = {"Font": {"Helv": HELVETICA}, "ExtGState": {"Pale": {"ca": 0.25}}}


def words(text, x, y, size=9, colour="0 g"):
    return f"BT {colour} /Helv {size} Tf {x} {y} Td ({text}) Tj ET "


def patch(box, colour="1 g"):
    left, bottom, right, top = box
    return f"{colour} {left} {bottom} {right - left} {top - bottom} re f "


def overlay(writer, index, operators):
    layer = pypdf.PageObject.create_blank_page(width=595, height=842)
    layer[NameObject("/Resources")] = pdf_object(RESOURCES)
    set_contents(writer, layer, operators.encode())
    writer.pages[index].merge_page(layer)


def annotate(writer, index, box, drawn=None, **entries):
    """`drawn` is its appearance, in the page's own coordinates."""
    note = pdf_object({"Type": "/Annot", "Rect": box, "F": 4} | entries)
    if drawn:
        form = DecodedStreamObject()
        form.set_data(drawn.encode())
        form.update(pdf_object({"Subtype": "/Form", "BBox": box, "Resources": RESOURCES}))
        note.update(pdf_object({"AP": {"N": writer._add_object(form)}}))
    return writer.add_annotation(index, note).indirect_reference


def located(book, text, within=""):
    """The first page that has both texts, and the box round the last `text` on it."""
    for index, page in enumerate(pypdfium2.PdfDocument(book)):
        letters = page.get_textpage()
        whole = letters.get_text_range()
        if text in whole and within in whole:
            start = whole.rindex(text)
            boxes = [letters.get_charbox(at) for at in range(start, start + len(text))]
            left, bottom, right, top = zip(*boxes, strict=True)
            return index, (min(left) - 1, min(bottom) - 1, max(right) + 1, max(top) + 1)
    raise AssertionError(f"{text} was not found")


def in_the_record_too(edit):
    def change(data):
        record, output = pypdf.PdfWriter(clone_from=io.BytesIO(data)), io.BytesIO()
        edit(record)
        record.write(output)
        return output.getvalue()

    return lambda writer: (edit(writer), forge(writer, "pages.pdf", change))


def retype(writer, old, new, skip=0):
    """Changes a number that is set in one piece, as a PDF editor would."""
    steps = [ord(a) - ord("0") for a in old]
    for page in writer.pages:
        data = page.get_contents().get_data()
        for shown in re.finditer(rb"\[<([0-9a-f]{%d})>\] TJ" % (4 * len(old)), data):
            glyphs = [int(shown[1][at : at + 4], 16) for at in range(0, 4 * len(old), 4)]
            zeros = {g - step for g, step in zip(glyphs, steps, strict=True) if step >= 0}
            if len(zeros) == 1 and old in page.extract_text() and (skip := skip - 1) < 0:
                moved = (g + ord(b) - ord(a) for g, a, b in zip(glyphs, old, new, strict=True))
                text = b"".join(b"%04x" % glyph for glyph in moved)
                return set_contents(
                    writer, page, data[: shown.start(1)] + text + data[shown.end(1) :]
                )
    raise AssertionError(f"{old} was not found")
