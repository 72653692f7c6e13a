"""The works that steps cite. The wording files hold their titles."""

from dataclasses import dataclass

from inputs.text import Text


@dataclass(frozen=True)
class Source:
    """A work, by the wording key of its short name, and a place in it."""

    work: str
    place: str | Text = ""

    def at(self, place: str | Text) -> "Source":
        return Source(self.work, place)

    def equation(self, number: int | str) -> "Source":
        return Source(self.work, Text("book.equation", number=str(number)))


COPITA = Source("source.copita")
NOTICE_1113 = Source("source.notice_1113")
NOTICE_BEARING = NOTICE_1113.at(Text("bearing.clause"))
AIJ = Source("source.aij")
CAST_PILE = Source("source.cast_pile")
RC_STANDARD = Source("source.rc_standard")
CIRCULAR = Source("source.circular")
CHANG = Source("source.chang")
WATANABE = Source("source.watanabe")
SHIRATO = Source("source.shirato")
TADEHARA = Source("source.tadehara")
JIN = Source("source.jin")
ORDER = Source("source.order")
NOTICE_2464 = Source("source.notice_2464")
AIJ_ULTIMATE = Source("source.aij_ultimate")
HIGHWAY = Source("source.highway")
ANCHOR_MANUAL = Source("source.anchor_manual")

# For steps that no opened document prints: each says what it rests on instead.
MECHANICS = Source("source.mechanics")
PRACTICE = Source("source.practice")
CUSTOMARY = Source("source.ss7")  # `sources_checked` knows it by the name that was released
SECTION_MODEL = Source("source.section_model")
CAST_MODEL = Source("source.cast_model")
GROUND_MODEL = Source("source.ground_model")
ENGINEER = Source("source.engineer")
CERTIFICATE = Source("source.certificate")
VERTICAL_MODEL = Source("source.vertical_model")
CAP_MODEL = Source("source.cap_model")
SUPPLIED = Source("source.supplied")
