"""Draws the README's pages from the `building` example's book.

reportgen build inputs/examples/building.yaml --format pdf -o out
python docs/pictures.py out/building.pdf
"""

import re
import sys
from pathlib import Path

import pypdfium2

FOLDER = Path(__file__).with_name("pictures")
# Each is the first page that has these words, since page numbers move.
PAGES = {
    "summary": "総合判定",
    "log": r"図[\d.]+\s*土質柱状図",
    "steps": r"鉛直支持力 \(長期\)\s*P2、柱",
    "diagrams": r"図[\d.]+\s*N–Ma 図と N–Qas 図\s*P2",
}
DOTS_PER_INCH = 130
GREYS = 16


def main(book: str) -> None:
    pages = [(x.get_textpage().get_text_range(), x) for x in pypdfium2.PdfDocument(book)]
    FOLDER.mkdir(exist_ok=True)
    for name, words in PAGES.items():
        page = next(page for text, page in pages if re.search(words, text))
        picture = page.render(scale=DOTS_PER_INCH / 72, grayscale=True).to_pil()
        picture.quantize(GREYS).save(FOLDER / f"{name}.png", optimize=True)


if __name__ == "__main__":
    main(sys.argv[1])
