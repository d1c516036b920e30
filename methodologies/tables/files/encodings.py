"""Telling which of the encodings used in Japan a text file is in, by decoding all of it."""

import codecs
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import BinaryIO

from methodologies.engine.problems import Refused, unknown
from methodologies.engine.text import _
from methodologies.tables.files.book import chunks
from methodologies.tables.problems import refusal

# The name that people know -> Python's codec
ENCODINGS = {
    "UTF-8": "utf-8",
    "CP932": "cp932",
    "EUC-JP": "euc_jp",
    "ISO-2022-JP": "iso2022_jp_ext",
    "UTF-16LE": "utf-16-le",
    "UTF-16BE": "utf-16-be",
    "UTF-32LE": "utf-32-le",
    "UTF-32BE": "utf-32-be",
}
_MARKED = ("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE")
_EUC_EXTENSIONS = "jverweb-euc-extensions"
# What CP932 makes of EUC-JP: half-width kana mixed with other things, or with marks that fit no kana.
_NOT_KANA_WORDS = re.compile("[^\x00-\x7fｦ-ﾟ]|(?<![ｳｶ-ﾄﾊ-ﾎ])ﾞ|(?<![ﾊ-ﾎ])ﾟ")
# Text in another encoding all but never passes for this many UTF-8 characters.
_SURELY_UTF8 = 8


@cache
def _euc_jp_ms_characters() -> dict[bytes, str]:
    """eucJP-ms puts IBM's kanji that JIS lacks, such as 髙, at the end of its third plane."""
    ibm = (bytes(divmod(code, 256)).decode("cp932", "replace") for code in range(0xFA5C, 0xFC4C))
    kanji = [
        each for each in ibm if len(each) == 1 and each != "\ufffd" and not each.encode("euc_jp", "ignore")
    ]
    codes = [bytes([0x8F, row, cell]) for row in (0xF3, 0xF4) for cell in range(0xA1, 0xFF)]
    return dict(zip(reversed(codes), reversed([*"ⅰⅱⅲⅳⅴⅵⅶⅷⅸⅹⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩ＇＂㈱№℡", *kanji]), strict=False))


def _euc_extension(error: UnicodeError) -> tuple[str, int]:
    """Reads ①, ㈱, 髙 and 﨑 as Windows, eucJP-ms and JIS X 0213 write them."""
    assert isinstance(error, UnicodeDecodeError)
    code = error.object[error.start : error.start + 3]
    if code in _euc_jp_ms_characters():
        return _euc_jp_ms_characters()[code], error.start + 3
    if len(code) < 2 or not (0xA1 <= code[0] <= 0xFE and 0xA1 <= code[1] <= 0xFE):
        raise error
    row, cell = code[0] - 0xA1, code[1] - 0xA1
    with suppress(UnicodeDecodeError):
        if row != 12 and row < 88:
            return code[:2].decode("euc_jis_2004"), error.start + 2
        lead, trail = row // 2 + (0x81 if row < 62 else 0xC1), cell + 94 * (row % 2)
        return bytes([lead, trail + (0x40 if trail < 63 else 0x41)]).decode("cp932"), error.start + 2
    raise error


codecs.register_error(_EUC_EXTENSIONS, _euc_extension)


def decoded(file: BinaryIO, encoding: str) -> Iterator[str]:
    errors = _EUC_EXTENSIONS if encoding == "EUC-JP" else "strict"
    return codecs.iterdecode(chunks(file), ENCODINGS[encoding], errors)


def encoding_of(file: BinaryIO, stated: str | None = None) -> str:
    """An encoding in which the whole file is valid. Raises `Refused` if there is none, or no telling."""
    if stated is not None and stated not in ENCODINGS:
        raise refusal(unknown(_("文字コード"), stated, ENCODINGS).message, code="unknown")
    if certain := stated or _evident(next(chunks(file), b"")):
        if not _is_valid(file, certain):
            raise _broken(file, certain)
        return certain
    if _is_valid(file, "UTF-8"):
        return "UTF-8"
    if len(_valid_start(file, "UTF-8")[1]) >= _SURELY_UTF8:
        raise _broken(file, "UTF-8")
    windows, euc = _is_valid(file, "CP932"), _is_valid(file, "EUC-JP")
    if windows and euc and not any(map(_NOT_KANA_WORDS.search, decoded(file, "CP932"))):
        raise refusal(_("文字コードが Shift_JIS か EUC-JP か決められません。UTF-8 で保存し直してください。"))
    if windows and euc:
        # A few CP932 kanji pass for the half-width kana of EUC-JP, whose own kanji and kana start higher.
        return (
            "EUC-JP"
            if any(re.search(rb"(?<![\x80-\xff])[\xa1-\xfe]", part) for part in chunks(file))
            else "CP932"
        )
    if not windows and not euc:
        raise _broken(file, max(("CP932", "EUC-JP"), key=lambda name: _valid_start(file, name)[0]))
    return "EUC-JP" if euc else "CP932"


def _evident(start: bytes) -> str | None:
    for name in _MARKED:
        if start.startswith("\ufeff".encode(ENCODINGS[name])):
            return name
    if start.isascii() and b"\x1b$B" in start:
        return "ISO-2022-JP"
    # Without a mark, UTF-16 shows in the zero bytes of its commas and line ends.
    text = start[:4096].rstrip(b"\0")
    even, odd = text[::2].count(0), text[1::2].count(0)
    if even + odd > len(text) / 20:
        return "UTF-16LE" if odd > even else "UTF-16BE"
    return None


def _is_valid(file: BinaryIO, encoding: str) -> bool:
    try:
        for _text in decoded(file, encoding):
            pass
    except UnicodeError:
        return False
    return True


def _valid_start(file: BinaryIO, encoding: str) -> tuple[int, str]:
    """The line of the first bad byte, and the first characters before it that are not ASCII."""
    decoder = codecs.getincrementaldecoder(ENCODINGS[encoding])("replace")
    line, sample = 1, ""
    for chunk in chunks(file):
        good, bad, _rest = decoder.decode(chunk).partition("\ufffd")
        line += good.count("\n") or good.count("\r")
        sample = sample if len(sample) > 1000 else sample + re.sub("[\x00-\x7f]+", "", good)
        if bad:
            break
    return line, sample


def _broken(file: BinaryIO, encoding: str) -> Refused:
    message = _(
        "%(encoding)s として読めない文字があります。文字コードが混ざっているか、表のファイルではありません。UTF-8 の CSV で保存し直してください。"
    )
    return refusal(message % {"encoding": encoding}, _valid_start(file, encoding)[0])
