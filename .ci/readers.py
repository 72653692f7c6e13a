"""Validates books with veraPDF, and compares pages in Ghostscript and MuPDF with pdfium's.

Usage: readers.py VERAPDF.jar BOOK.pdf... [--faulty BOOK.pdf...]
Each of the three judges must reject every faulty book, which shows that it can.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import pypdfium2
from PIL import Image
from scipy.ndimage import maximum_filter

DPI = 144
DARK, FAINT = 96, 215  # grey levels: readers differ in how heavily they draw a thin stroke
REACH = 5  # pixels: and in where they round it to
PAGES = 5  # of each book, evenly spread: Ghostscript takes seconds for one
MOST_UNMATCHED = 0.01  # of a page's dark pixels
READERS = {
    "Ghostscript": [
        *("gs", "-q", "-dSAFER", "-sDEVICE=pgmraw", f"-r{DPI}"),
        *("-dTextAlphaBits=4", "-dGraphicsAlphaBits=4"),
        *("-sPageList={page}", "-o", "{picture}", "{book}"),
    ],
    "MuPDF": [
        *("mutool", "draw", "-q", "-c", "gray", "-r", str(DPI)),
        *("-o", "{picture}", "{book}", "{page}"),
    ],
}
JAXB = ("jaxb-api", "jaxb-core", "jaxb-runtime", "istack-commons-runtime", "txw2")


def conformance(jar: str, books: list[Path]) -> list[str]:
    classes = ":".join([*(f"/usr/share/java/{name}.jar" for name in JAXB), jar])
    # Debian's JAXB would otherwise inject classes, which Java 17 forbids.
    no_injection = "-Dcom.sun.xml.bind.v2.bytecode.ClassTailor.noOptimize=true"
    source = Path(__file__).with_name("Conformance.java")
    command = ["java", no_injection, "-cp", classes, source, *books]
    return subprocess.check_output(command, text=True).splitlines()


def unmatched(one: np.ndarray, other: np.ndarray) -> float:
    """The share of dark pixels, in either picture, that have no mark near them in the other."""
    rows, columns = np.minimum(one.shape, other.shape)
    pair = one[:rows, :columns], other[:rows, :columns]
    alone = dark = 0
    for picture, against in (pair, pair[::-1]):
        alone += np.count_nonzero((picture < DARK) & ~maximum_filter(against < FAINT, REACH))
        dark += np.count_nonzero(picture < DARK)
    return alone / dark if dark else 1.0  # every page has at least its number


def worst_pages(book: Path) -> dict[str, tuple[float, int]]:
    """For each reader, the largest unmatched share and its page."""
    worst = dict.fromkeys(READERS, (0.0, 1))
    with tempfile.TemporaryDirectory() as folder, pypdfium2.PdfDocument(book) as document:
        for number in sorted({round(x) for x in np.linspace(1, len(document), PAGES)}):
            expected = document[number - 1].render(DPI / 72, grayscale=True).to_pil().convert("L")
            for reader, command in READERS.items():
                picture = f"{folder}/{reader}.pgm"
                filled = [x.format(picture=picture, book=book, page=number) for x in command]
                subprocess.run(filled, check=True, capture_output=True)
                with Image.open(picture) as drawn:
                    share = unmatched(np.asarray(drawn), np.asarray(expected))
                worst[reader] = max(worst[reader], (share, number))
    return worst


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jar")
    parser.add_argument("sound", nargs="+", type=Path)
    parser.add_argument("--faulty", nargs="+", type=Path, default=[])
    options = parser.parse_args()
    books, failed = options.sound + options.faulty, 0
    verdicts = zip(books, conformance(options.jar, books), strict=True)
    for index, (book, verdict) in enumerate(verdicts):
        worst, faulty = worst_pages(book), index >= len(options.sound)
        accepted = [verdict == "conforms", *(s <= MOST_UNMATCHED for s, _ in worst.values())]
        as_expected = not any(accepted) if faulty else all(accepted)
        failed += not as_expected
        outcome = ("rejected, as it must be" if faulty else "ok") if as_expected else "FAILED"
        shares = (f"{name} {share:.2%} off on page {page}" for name, (share, page) in worst.items())
        print(f"{book}: {outcome}; {'; '.join(shares)}; veraPDF: {verdict}", flush=True)
    print(f"readers: {len(books) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
