"""A project with a logo, notes and each kind of embedded image. `.ci/` runs this to write it."""

import base64
import io
import sys
from pathlib import Path
from urllib.parse import quote

from helpers import example, picture, write_project
from PIL import Image


def data_url(data, media_type="image/png"):
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


def svg(body, size='viewBox="0 0 300 150"'):
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f"<svg {spaces} {size}>{body}</svg>"


def placed(url, x=0, y=0, more="", width=40):
    return (
        f'<image x="{x}" y="{y}" width="{width}" height="{width / 2}" xlink:href="{url}" {more}/>'
    )


def flat(mode, colour, kind="PNG"):
    data = io.BytesIO()
    Image.new(mode, (40, 20), colour).save(data, kind)
    return data.getvalue()


CMYK = data_url(picture(mode="CMYK", kind="JPEG"), "image/jpeg")
BITMAPS = {  # each with the colour that it shows on white paper
    "rgb": (data_url(picture()), (255, 0, 0)),
    "cmyk": (CMYK, (255, 0, 0)),
    "cmyk tiff under a wrong type": (data_url(picture(mode="CMYK", kind="TIFF")), (255, 0, 0)),
    "transparent": (data_url(flat("RGBA", (0, 0, 255, 128))), (127, 127, 255)),
    "transparent grey": (data_url(flat("LA", (0, 128))), (127, 127, 127)),
    "16 bits": (data_url(flat("I;16", 0x8000)), (128, 128, 128)),
    "webp": (data_url(flat("RGB", "blue", "WEBP"), "image/webp"), (0, 0, 255)),
}


def plan():
    innermost = svg(f'{placed(CMYK, width=100)}<text y="130" font-size="70">鑿岩</text>')
    inner = svg(
        placed(f"data:image/svg+xml,{quote(innermost)}", width=200)
        + '<text y="140" font-size="40" font-family="DejaVu Serif">礫層 B</text>'
    )
    return svg(
        "<style>.own { font-family: serif !important }</style>"
        f'<defs><pattern id="tile" width="40" height="20" patternUnits="userSpaceOnUse">'
        f'{placed(CMYK)}</pattern><mask id="veil" maskUnits="userSpaceOnUse" x="0" y="0" '
        f'width="300" height="150">{placed(data_url(flat("L", 128)), 100, 30)}</mask>'
        '<linearGradient id="fade"><stop stop-color="blue"/>'
        '<stop offset="1" stop-color="blue" stop-opacity="0"/></linearGradient></defs>'
        + "".join(placed(url, 42 * at) for at, (url, _) in enumerate(BITMAPS.values()))
        + placed(CMYK, 0, 30, 'image-rendering="auto" opacity="0.5"')
        + '<rect x="50" y="30" width="40" height="20" fill="url(#tile)"/>'
        '<rect x="100" y="30" width="40" height="20" mask="url(#veil)"/>'
        '<rect x="150" y="30" width="40" height="20" fill="url(#fade)"/>'
        + placed(data_url(inner.encode(), "image/svg+xml"), 0, 60, width=140)
        + '<text x="150" y="90" class="own">杭伏図 <tspan font-weight="bold">X1</tspan> 😀</text>'
    )


def write(folder):
    files = {
        "logo.jpg": picture(mode="CMYK", kind="JPEG"),
        "photo.png": flat("RGBA", (0, 128, 0, 128)),
        "plan.svg": plan().encode(),
        "office/closing.html": f'<h1>所見</h1><img src="{CMYK}"><p class="seal">以上</p>'.encode(),
        "office/office.css": f".seal {{ background: url({CMYK}) right no-repeat }}".encode(),
    }
    (folder / "office").mkdir(parents=True)
    for name, data in files.items():
        (folder / name).write_bytes(data)
    data = example("short_column") | {"look": {"logo": "logo.jpg", "templates": "office"}}
    data["sheets"][0]["notes"] = [
        {"title": "設計方針", "text": "髙橋・𠮷田・葛\U000e0100飾区、か\u3099、㎜、①。"},
        {"image": "plan.svg", "caption": "杭伏図"},
        {"image": "photo.png", "at": "end"},
    ]
    return write_project(folder / "illustrated.yaml", data)


if __name__ == "__main__":
    write(Path(sys.argv[1]))
