"""Numbers, durations and yes or no."""

import re
from dataclasses import dataclass
from fractions import Fraction

from rostergen.data.faults import CellError, quote
from rostergen.data.names import fold
from rostergen.data.sizes import MAX_NUMBER

_YES = {"yes", "y", "true", "t", "1", "1.0", "x", "✓", "✔", "ja", "oui", "si", "sí", "sim"}
_NO = {"no", "n", "false", "f", "0", "0.0", "nein", "nej", "nee", "nei", "non", "não"}
# A spreadsheet saves its own truth values in the language in which it runs.
_YES |= {"wahr", "vrai", "waar", "sand", "sant", "sann", "verdadero", "vero", "verdadeiro"}
_NO |= {"falsch", "faux", "onwaar", "falsk", "falskt", "usann", "falso"}

_PLAIN = re.compile(r"(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d{1,2})?")
_GROUPED = re.compile(r"([1-9]\d{0,2}([ ',.])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_THOUSAND_OR_DECIMAL = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_CLOCK = re.compile(r"(?:(\d+) days?,? )?(\d+):([0-5]\d)(?::([0-5]\d))?(?: ?h)?")
_HOURS_AND_MINUTES = re.compile(
    r"(?:([\d.,' ]+?) ?(?:h|hrs?|hours?))? ?(?:(\d[\d.,' ]*?) ?(m|mins?|minutes?)?)?"
)


def read_bool(text: str) -> bool:
    word = fold(text)
    if word not in _YES and word not in _NO:
        raise CellError(f"expected yes or no, but found {quote(text)}")
    return word in _YES


@dataclass(frozen=True)
class Numbers:
    """`decimal_point` holds where `1.250` cannot be a thousand and a quarter."""

    decimal_point: bool = True

    def number(self, text: str, if_too_large: str = "") -> Fraction:
        sign, digits = _signed(text)
        if digits.endswith("%"):
            value = self._unsigned(digits[:-1].strip(), text, "a number") / 100
        elif (ratio := re.fullmatch(r"(\d+)/(\d+)", digits)) and int(ratio[2]):
            value = Fraction(int(ratio[1]), int(ratio[2]))
        else:
            value = self._unsigned(digits, text, "a number")
        return sign * _bounded(value, text, if_too_large)

    def whole(self, text: str) -> int:
        if text.isascii() and text.isdigit() and len(text) < 10:
            return int(text)
        value = self.number(text)
        if value.denominator != 1 or "%" in text:
            raise CellError(f"expected a whole number, but found {quote(text)}")
        return int(value)

    def count(self, text: str) -> int:
        _not_negative(value := self.whole(text), text)
        return value

    def weight(self, text: str) -> Fraction | None:
        """None is hard."""
        if fold(text) == "hard":
            return None
        advice = "; to put one aim above another, use `priority` in the spec"
        _not_negative(value := self.number(text, advice), text)
        return value

    def duration(self, text: str) -> int:
        """In minutes, to the nearest one."""
        sign, digits = _signed(text)
        expected = "a duration such as 8h, 7h30 or 450min"
        if clock := _CLOCK.fullmatch(digits):
            d, h, m, s = (int(part or 0) for part in clock.groups())
            minutes = (d * 24 + h) * 60 + m + Fraction(s, 60)
        elif (parts := _HOURS_AND_MINUTES.fullmatch(digits)) and (parts[1] or parts[3]):
            minutes = self._unsigned(parts[2] or "0", text, expected)
            if parts[1] and minutes >= 60:
                raise CellError(f"expected {expected}, but found {quote(text)}")
            minutes += 60 * self._unsigned(parts[1] or "0", text, expected)
        else:
            minutes = 60 * self._unsigned(digits, text, expected)
        return sign * int(_bounded(minutes, text) + Fraction(1, 2))

    def _unsigned(self, digits: str, text: str, expected: str) -> Fraction:
        unclear = _THOUSAND_OR_DECIMAL.fullmatch(digits)
        if unclear and not (unclear[1] == "." and self.decimal_point):
            raise CellError(
                f"{quote(text)} is ambiguous: `{unclear[1]}` may mark thousands or decimals;"
                f" write {digits.replace(unclear[1], '')} or {digits}0"
            )
        if _PLAIN.fullmatch(digits):
            return Fraction(digits.replace(",", "."))
        if grouped := _GROUPED.fullmatch(digits):
            return Fraction(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}")
        raise CellError(f"expected {expected}, but found {quote(text)}")


def _signed(text: str) -> tuple[int, str]:
    if len(text) > 40:
        raise CellError(f"{quote(text)} is too long for a number")
    digits = fold(text).replace("\u2212", "-")
    if digits[:1] in ("-", "+"):
        return -1 if digits[0] == "-" else 1, digits[1:].strip()
    return 1, digits


def _bounded(value: Fraction, text: str, advice: str = "") -> Fraction:
    if value > MAX_NUMBER:
        raise CellError(f"{quote(text)} is too large; the limit is {MAX_NUMBER:,}{advice}")
    return value


def _not_negative(value: int | Fraction, text: str) -> None:
    if value < 0:
        raise CellError(f"this cannot be negative, but is {quote(text)}")
