"""Write an order's confirmation to a file, for the desk and for `ordercode batch`."""

from io import TextIOWrapper
from pathlib import Path

from ordercode.batch.sheets import ListError
from ordercode.documents import write_page
from ordercode.documents.confirmation import BASIS, TITLE, confirmation_of
from ordercode.documents.confirmation_workbook import write_workbook
from ordercode.documents.files import cannot_write, written_whole
from ordercode.orders import Order
from ordercode.text import Lang, _
from ordercode.validator import Validator

_KINDS = (".html", ".htm", ".xlsx")


def confirmation_kind(path: Path) -> str:
    """The ending of a confirmation's name. Raises ListError if we write no such kind."""
    if path.suffix.lower() not in _KINDS:
        raise ListError(_("The name {name} must end in .html or .xlsx.").fill(name=path.name))
    return path.suffix.lower()


def write_confirmation(
    path: Path, order: Order, validator: Validator, lang: Lang, data_sheets: bool = False
) -> None:
    """Write a page or a workbook, as `path` names, whole or not at all. Raises ListError."""
    kind = confirmation_kind(path)
    confirmation = confirmation_of(order, validator, lang, data_sheets=data_sheets)
    try:
        with written_whole(path) as file:
            if kind == ".xlsx":
                write_workbook(file, confirmation, lang)
                return
            with TextIOWrapper(file, "utf-8", "replace", newline="") as page:
                values = {"order": confirmation, "title": TITLE, "basis": BASIS}
                write_page(page, "confirmation.html", lang, **values)
    except OSError as error:
        raise ListError(cannot_write(path, error)) from error
