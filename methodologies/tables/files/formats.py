"""What a number cell means, which only its format tells: 0.86 may be 86 %, and 43586 a day."""

import math
import re
from collections.abc import Callable
from datetime import date, timedelta

from methodologies.tables.folding import as_text

Meaning = Callable[[float], object]

# Formats that a workbook names by number only. 27 to 36 and 50 to 58 are those of Japanese Excel.
BUILT_IN = (
    dict.fromkeys((9, 10), "0%")
    | dict.fromkeys((14, 15, 16, 22, 27, 28, 29, 30, 31, 35, 36, 50, 51, 53, 54, 56, 57, 58), "yyyy/m/d")
    | dict.fromkeys((17, 34, 52, 55), "yyyy/m")
    | dict.fromkeys((18, 19, 20, 21, 32, 33, 45, 46, 47), "h:mm")
)
_TOKEN = re.compile(
    r'"([^"]*)"|[\\!](.)|([_*].|\[(?![hms]+\])[^\]]*\])|(general|g/標準|e[+-]|.)', re.I | re.S
)
_LONGEST = 255
_LAST_SERIAL = 2_950_000
_SECONDS_A_DAY = 86_400


def meaning_of(code: str, *, from_1904: bool) -> Meaning | None:
    """Turns a cell's number into what its reader sees, unrounded. None if that is the number itself."""
    symbols, before, after = "", "", ""
    for quoted, escaped, _decoration, symbol in _TOKEN.findall(code[:_LONGEST]):
        symbol = symbol.lower()
        if symbol == ";":
            break
        if symbol in ("general", "g/標準", "e+", "e-"):
            symbols += "#"
        elif symbol and symbol in "0#?.,%/@ymdhsgea":
            symbols += symbol
        elif symbols:
            after += quoted or escaped or symbol
        else:
            before += quoted or escaped or symbol
    if re.search("[ydge]", symbols) or set(symbols) == {"m"}:
        epoch = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)
        return lambda serial: _day(serial, epoch, shows_day="d" in symbols)
    if re.search("[hs]", symbols):
        return lambda days: f"{days * 24:.12g} h"
    if "%" in symbols:
        return lambda share: f"{as_text(share * 100)}%"
    return _decorated(symbols, before.strip(), after.strip())


def _day(serial: float, epoch: date, *, shows_day: bool) -> object:
    if not 0 < serial < _LAST_SERIAL:
        return serial
    day = epoch + timedelta(days=round(serial * _SECONDS_A_DAY) // _SECONDS_A_DAY)
    # Excel stores a typed 2019年5月 as the first of May.
    return day if shows_day or day.day != 1 else f"{day.year}年{day.month}月"


def _decorated(symbols: str, before: str, after: str) -> Meaning | None:
    if re.fullmatch("00+", symbols):
        # An id such as 007 or D0007. With a word after it, it is a count again.
        return lambda number: (
            f"{before}{number:0{len(symbols)}.0f}{after}"
            if number.is_integer()
            else f"{as_text(number)}{after}"
        )
    thousands = len(symbols) - len(symbols.rstrip(","))
    after = after.strip(" ()-")
    if not after and not thousands:
        return None
    return lambda number: f"{as_text(number / math.pow(1000, min(thousands, 9)))}{after}"
