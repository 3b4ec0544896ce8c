"""A web page as its tables, which may nest, and the text outside them."""

import re

from attrs import Factory, define

from ordercode.batch.readers.grid import Font, RichText, plain, raised
from ordercode.batch.readers.markup import STRUCK_IN_CSS, Attributes, MarkupParser

_BREAKS = {"br", "p", "div", "li", "h1", "h2", "h3", "h4", "caption", "pre", "blockquote"}
_NEVER_CLOSED = {"br", "col", "hr", "img", "input", "link", "meta", "wbr"}
_STRIKING = {"s", "strike", "del"}
_UNSEEN = {"script", "style", "title", "xml"}
_DEEPEST = 50
_FIGURE = re.compile(r"\s*[-+−]?\d")
_CLASS_RULE = re.compile(r"(?<![^{}])([^{}]+)\{([^{}]*)\}")
_RAISED = re.compile(r"vertical-align\s*:\s*super")


@define
class TableCell:
    """A cell. `css` is all that its classes and its own style say."""

    attributes: Attributes
    css: str
    parts: list["RichText | Table"] = Factory(list)

    def text(self) -> RichText:
        """All the text in the cell, that of its inner tables too."""
        text: RichText = []
        for part in self.parts:
            text += part.text() if isinstance(part, Table) else part
        return text


@define
class TableRow:
    css: str
    cells: list[TableCell] = Factory(list)

    def text(self) -> RichText:
        return [run for cell in self.cells for run in (*cell.text(), (" ", None))]


@define
class Table:
    rows: list[TableRow] = Factory(list)
    open_cell: TableCell | None = None

    def text(self) -> RichText:
        """A line for each row; but a row of names over one of figures becomes `name: figure`."""
        if not self._has_names_over_figures():
            return [run for row in self.rows for run in (("\n", None), *row.text())]
        text: RichText = []
        for name, figure in zip(self.rows[0].cells, self.rows[1].cells, strict=True):
            text += [("\n", None), *name.text(), (": ", None), *figure.text()]
        return text

    def _has_names_over_figures(self) -> bool:
        if len(self.rows) != 2 or not 1 < len(self.rows[0].cells) == len(self.rows[1].cells):
            return False
        if any(isinstance(part, Table) for cell in self.rows[1].cells for part in cell.parts):
            return False
        return all(_FIGURE.match(plain(cell.text())) for cell in self.rows[1].cells)


def _font_within(tag: str, css: str, outer: Font) -> Font:
    """The font of the text in a tag. A cell's `vertical-align` places its text, and raises none."""
    is_struck = tag in _STRIKING or bool(css and STRUCK_IN_CSS.search(css))
    is_raised = tag == "sup" or bool(tag in ("span", "font") and _RAISED.search(css))
    return Font(outer.struck or is_struck, outer.raised or is_raised)


class PageParser(MarkupParser):
    """Collects `tables` and `prose`. HTML need not close its tags, so many tags end a cell."""

    def __init__(self, style_sheet: str = "") -> None:
        super().__init__()
        self.tables: list[Table] = []
        self._prose: RichText = []
        self._open_tables: list[Table] = []
        self._open_tags: list[tuple[str, Font]] = []  # with the font of the text in each
        self._unseen: str | None = None
        self._rules: dict[str, str] = {}  # by `.class` or `#id`
        self._add_rules(style_sheet)

    @property
    def prose(self) -> str:
        """The lines outside the tables, less what is struck out."""
        text = plain([run for run in self._prose if not run[1] or run[0].isspace()])
        return "\n".join(line.strip() for line in text.split("\n") if line.strip())

    def start(self, tag: str, attributes: Attributes) -> None:
        css = self._css(attributes)
        if tag in _UNSEEN:
            self._unseen = tag
        elif tag in _BREAKS:
            self._add_text("\n")
        elif tag == "input" and attributes.get("type", "text").lower() in ("text", "number"):
            self._add_text(attributes.get("value", ""))  # a saved shopping cart has its figures so
        elif tag == "table":
            self._start_table()
        elif tag == "tr":
            self._close("td", "th")
            self._close("tr")
            self._table().rows.append(TableRow(css))
            self._table().open_cell = None
        elif tag in ("td", "th"):
            self._close("td", "th")
            self._start_cell(TableCell(attributes, css))
        if tag not in _NEVER_CLOSED:
            self._open_tags.append((tag, _font_within(tag, css, self._font())))

    def end(self, tag: str) -> None:
        if tag in (self._unseen, "head"):
            self._unseen = None
        elif tag in _BREAKS and not self._open_tables:
            self._add_text("\n")
        elif tag == "table" and self._open_tables:
            self._open_tables.pop()
        elif tag in ("td", "th", "tr") and self._open_tables:
            self._table().open_cell = None
        self._close(tag)

    def handle_data(self, data: str) -> None:
        if self._unseen == "style":
            self._add_rules(data)
        elif self._unseen is None:
            keeps_lines = bool(self._open_tags) and self._open_tags[-1][0] == "pre"
            self._add_text(data if keeps_lines else re.sub(r"[ \t\r\n]+", " ", data))

    def _add_text(self, text: str) -> None:
        font = self._font()
        run = (raised(text) if font.raised else text, font.struck or None)
        cells = [table.open_cell for table in self._open_tables if table.open_cell]
        if cells:
            cells[-1].parts.append([run])
        else:
            self._prose.append(run)

    def _font(self) -> Font:
        return self._open_tags[-1][1] if self._open_tags else Font()

    def _close(self, *tags: str) -> None:
        """Close the innermost of these tags and all within it, but nothing outside its table."""
        for depth in range(1, min(len(self._open_tags), _DEEPEST) + 1):
            tag = self._open_tags[-depth][0]
            if tag in tags:
                del self._open_tags[-depth:]
            if tag in (*tags, "table"):
                return

    def _table(self) -> Table:
        if not self._open_tables:
            self._start_table()
        return self._open_tables[-1]

    def _start_table(self) -> None:
        table = Table()
        outer = self._open_tables[-1].open_cell if self._open_tables else None
        if outer and len(self._open_tables) < _DEEPEST:
            outer.parts.append(table)
        else:
            self._open_tables.clear()
            self.tables.append(table)
        self._open_tables.append(table)

    def _start_cell(self, cell: TableCell) -> None:
        table = self._table()
        if not table.rows:
            table.rows.append(TableRow(""))
        table.rows[-1].cells.append(cell)
        table.open_cell = cell

    def _add_rules(self, style_sheet: str) -> None:
        """Note each rule under the last class or id in its selector, as in `tr.cancelled td`."""
        for selectors, rule in _CLASS_RULE.findall(style_sheet):
            for selector in selectors.split(","):
                names = re.findall(r"[.#][\w-]+", selector)
                if names and ":hover" not in selector:
                    self._rules[names[-1]] = f"{self._rules.get(names[-1], '')};{rule}"

    def _css(self, attributes: Attributes) -> str:
        if not attributes:
            return ""
        names = [f".{name}" for name in attributes.get("class", "").split()]
        rules = [self._rules.get(name, "") for name in (*names, f"#{attributes.get('id')}")]
        return ";".join([*rules, attributes.get("style", "")])
