"""A logo or an engineer's image, in a form that browsers and PDF/A both take."""

import hashlib
import io
import warnings
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Annotated

from pydantic import PlainValidator, ValidationInfo

from inputs import limits
from inputs.fields.model import Context, file_name
from inputs.office import svg
from inputs.problems import Invalid
from inputs.text import Text

if TYPE_CHECKING:
    import PIL.Image

SVG = "image/svg+xml"
_RASTER_FORMATS = ("PNG", "JPEG", "GIF", "BMP")
_SCREEN_DPI = 96


@dataclass(frozen=True)
class Image:
    name: str
    media_type: str
    data: bytes = field(repr=False)
    width: float | None = None  # mm, at the file's own resolution; an SVG says its own
    text: str = ""  # what an SVG will need glyphs for

    def __str__(self) -> str:
        return f"{self.name} ({hashlib.sha256(self.data).hexdigest()[:12]})"


def _vector(data: bytes, name: str) -> Image:
    drawn = svg.Drawn(name)
    root = drawn.svg(data)
    if root is None or root.tag != "{http://www.w3.org/2000/svg}svg":
        raise Invalid(Text("error.image", name=name))
    for element in root.iter():
        outside = any(not link.startswith(("#", "data:")) for link in svg.links(element))
        if outside and not element.tag.endswith("}a"):
            raise Invalid(Text("error.image_link", name=name))
    return Image(name, SVG, data, text="".join(drawn.texts))


def _plain(
    picture: "PIL.Image.Image", upright: "PIL.Image.Image", data: bytes
) -> tuple[str, bytes]:
    kind = "JPEG" if picture.format in ("JPEG", "MPO") else "PNG"
    # CMYK is barred from an sRGB archive, and not every reader turns a photograph upright.
    plain = picture.mode in ("1", "L", "P", "RGB", "RGBA") and picture.getexif().get(0x112, 1) == 1
    if not (plain and picture.format == kind):
        if upright.mode.startswith("I"):
            upright = upright.convert("I").point(lambda level: level / 257)
        encoded = io.BytesIO()
        converted = upright.convert("RGBA" if upright.has_transparency_data else "RGB")
        converted.save(encoded, kind, quality=95, icc_profile=None)
        data = encoded.getvalue()
    return f"image/{kind.lower()}", data


def plain_bitmap(data: bytes) -> tuple[str, bytes] | None:
    """The media type and bytes of an embedded bitmap as upright RGB or grey, if it is one."""
    import PIL.Image
    import PIL.ImageOps

    try:
        with warnings.catch_warnings(action="ignore"):
            picture = PIL.Image.open(io.BytesIO(data))
            return _plain(picture, PIL.ImageOps.exif_transpose(picture), data)
    except (OSError, ValueError, SyntaxError):
        return None


def _raster(data: bytes, name: str) -> Image:
    import PIL.Image  # slow to import, and most projects have no image
    import PIL.ImageFile
    import PIL.ImageOps

    # WeasyPrint, once imported, has Pillow take a file that is cut short.
    lenient, PIL.ImageFile.LOAD_TRUNCATED_IMAGES = PIL.ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with warnings.catch_warnings(action="ignore"):
            picture = PIL.Image.open(io.BytesIO(data), formats=_RASTER_FORMATS)
            if picture.width * picture.height > limits.PIXELS:
                raise PIL.Image.DecompressionBombError
            upright = PIL.ImageOps.exif_transpose(picture)
    except PIL.Image.DecompressionBombError:
        raise Invalid(Text("error.image_size", name=name, limit=limits.PIXELS // 10**6)) from None
    except (OSError, ValueError, SyntaxError):
        raise Invalid(Text("error.image", name=name)) from None
    finally:
        PIL.ImageFile.LOAD_TRUNCATED_IMAGES = lenient
    dpi = float(picture.info.get("dpi", (0,))[0])
    width = upright.width / (dpi if dpi > _SCREEN_DPI else _SCREEN_DPI) * 25.4
    return Image(name, *_plain(picture, upright, data), width)


def _image(typed: object, info: ValidationInfo) -> Image:
    assert isinstance(info.context, Context)
    name = file_name(typed)
    return info.context.read_once(name, _vector if name.lower().endswith(".svg") else _raster)


ImageFile = Annotated[Image, PlainValidator(_image, str)]
