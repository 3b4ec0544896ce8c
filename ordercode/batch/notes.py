"""Tell the user which columns were taken for what, so that no choice is a silent one."""

from collections.abc import Iterator

from ordercode.batch.duties import duty_columns
from ordercode.batch.headings import resembles_duty
from ordercode.batch.layout import Header, Layout
from ordercode.batch.sheets import column_letter, text_at
from ordercode.batch.tables import Table
from ordercode.batch.units import SAME
from ordercode.text import Text

_FROM_ROW = Text("From row {row}: {note}", "Со строки {row}: {note}")
_ON_SHEET = Text("Sheet “{name}”. {note}", "Лист «{name}». {note}")
_NO_LIST = Text("No codes.", "Кодов нет.")
_CODES_IN = Text("Codes are in column {column}.", "Коды — в столбце {column}.")
_OTHER_CODES = Text(
    "Column {column} also holds codes; --column {letter} checks those.",
    "В столбце {column} тоже есть коды; их проверит --column {letter}.",
)
_HEADED = Text("{letter} “{heading}”", "{letter} «{heading}»")
_DUTY = Text("Column {column} gives {name}.", "Столбец {column} задаёт {name}.")
_CONVERTED = Text(
    "Column {column} gives {name}, converted to {unit}.",
    "Столбец {column} задаёт {name} с пересчётом в {unit}.",
)
_NOT_A_DUTY = Text(
    "Column {column} was not used: its heading names no duty.",
    "Столбец {column} не использован: его заголовок не называет параметр режима.",
)


def notes_on(table: Table) -> list[Text]:
    notes = list(_layout_notes(table, table.layout)) if table.layout else [_NO_LIST]
    name = table.sheet.name
    return [_ON_SHEET.fill(name=name, note=note) if name else note for note in notes]


def _layout_notes(table: Table, layout: Layout) -> Iterator[Text]:
    header = layout.header
    if table.sheet.width > 1:
        yield _CODES_IN.fill(column=_column_name(header, layout.column))
    for other in layout.other_code_columns:
        yield _OTHER_CODES.fill(column=_column_name(header, other), letter=column_letter(other))
    yield from _duty_notes(header)
    for row, later in table.later_headers.items():
        yield from (_FROM_ROW.fill(row=row, note=note) for note in _duty_notes(later))


def _duty_notes(header: Header) -> Iterator[Text]:
    used = {column.index: column for column in duty_columns(header.headings)}
    for index, heading in enumerate(header.headings):
        name = _column_name(header, index)
        if column := used.get(index):
            note = _DUTY if column.conversion == SAME else _CONVERTED
            yield note.fill(column=name, name=column.field.name, unit=column.field.unit)
        elif resembles_duty(heading):
            yield _NOT_A_DUTY.fill(column=name)


def _column_name(header: Header, column: int) -> Text | str:
    letter, heading = column_letter(column), text_at(header.headings, column)
    return _HEADED.fill(letter=letter, heading=heading) if heading else letter
