"""The styles of an ods, with their number formats put into Excel's notation."""

import re
from xml.etree.ElementTree import Element

from ordercode.batch.readers.grid import Style
from ordercode.batch.readers.safe_xml import attributes_of, name_of

NUMBER_STYLES = ("number-style", "percentage-style", "currency-style")


class OdsStyles:
    """The styles met so far, by name. A style inherits whatever it does not say."""

    def __init__(self) -> None:
        self._properties: dict[str, dict[str, str]] = {}
        self._formats: dict[str, str] = {}
        self._by_shown_name: dict[str, str] = {}
        self._conditional: dict[str, list[str]] = {}  # those that a style may turn into

    def add(self, style: Element) -> None:
        """Take in a `style` element, or one of `NUMBER_STYLES`."""
        own = attributes_of(style)
        if name_of(style) in NUMBER_STYLES:
            self._formats[own["name"]] = self._number_format(style)
            return
        for properties in style:
            own = attributes_of(properties) | own
        self._properties[own["name"]] = own
        self._by_shown_name[own.get("display-name", own["name"])] = own["name"]
        self._conditional[own["name"]] = applied_styles(style)

    def of_cell(self, name: str) -> Style:
        number_format = self._formats.get(self._property(name, "data-style-name") or "", "")
        return Style(number_format, bool(self.is_struck(name)))

    def is_struck(self, name: str) -> bool | None:
        """Whether a style strikes text out, or None if it does not say."""
        line = self._property(name, "text-line-through-style")
        line = line or self._property(name, "text-line-through-type")
        return None if line is None else line != "none"

    def may_strike(self, name: str) -> bool:
        """Whether a style turns into one that strikes out, under some condition."""
        return any(map(self.is_struck, self._conditional.get(name, ())))

    def is_struck_as_shown(self, shown_name: str) -> bool:
        """As `is_struck`, by the name that the user sees, which may have spaces."""
        return bool(self.is_struck(self._by_shown_name.get(shown_name, shown_name)))

    def is_raised(self, name: str) -> bool:
        """Whether a style sets text as superscript: `super`, or higher by some per cent."""
        position = self._property(name, "text-position") or ""
        return bool(re.match(r"super|0*[1-9]", position))

    def hides_sheet(self, name: str) -> bool:
        return self._property(name, "display") == "false"

    def _property(self, name: str, key: str) -> str | None:
        seen = set()
        while name in self._properties and name not in seen:
            seen.add(name)
            if key in self._properties[name]:
                return self._properties[name][key]
            name = self._properties[name].get("parent-style-name", "")
        return None

    def _number_format(self, style: Element) -> str:
        """The sections for certain numbers come first, and the style's own is for the rest."""
        sections = []
        for entry in map(attributes_of, style.iterfind("{*}map")):
            condition = entry["condition"].removeprefix("value()").replace("!=", "<>")
            sections.append(f"[{condition}]{self._formats.get(entry['apply-style-name'], '')}")
        own = "".join(map(_notation, style))
        if name_of(style) == "percentage-style":
            own = re.sub('"([^"%]*)%', r'%"\1', own, count=1).replace('""', "")
        return ";".join([*sections, own])


def applied_styles(element: Element) -> list[str]:
    """The names of the styles that the conditions within an element apply."""
    conditions = map(attributes_of, element)
    return [each["apply-style-name"] for each in conditions if "apply-style-name" in each]


def _notation(part: Element) -> str:
    """One part of a number style, as Excel writes it."""
    name, attributes = name_of(part), attributes_of(part)
    if name in ("text", "currency-symbol"):
        return _quoted(part)
    if name not in ("number", "scientific-number", "fraction"):
        return ""
    whole = "0" * min(int(attributes.get("min-integer-digits", 1)), 30) or "#"
    if (embedded := part.find("{*}embedded-text")) is not None:
        places_after = min(int(attributes_of(embedded).get("position", 0)), 30)
        whole = whole.rjust(places_after + 1, "#")
        cut = len(whole) - places_after
        whole = whole[:cut] + _quoted(embedded) + whole[cut:]
    elif attributes.get("grouping") == "true":
        whole = f"#,##{whole}"
    elif whole == "0" and attributes.keys().isdisjoint(("decimal-places", "display-factor")):
        return "General"
    decimals = "0" * min(int(attributes.get("decimal-places", 0)), 30)
    thousands = "," * attributes.get("display-factor", "").count("000")
    return f"{whole}.{decimals}".rstrip(".") + thousands


def _quoted(part: Element) -> str:
    return '"{}"'.format((part.text or "").replace('"', ""))
