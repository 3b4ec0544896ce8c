"""Everything that the package raises on purpose."""

from ordercode.text import Lang, Text


class OrderCodeError(Exception):
    """The base of every error. `str(error)` is the English message."""

    def __init__(self, text: Text | str, *details: object) -> None:
        # Exception pickles as its class and `args`, so subclasses keep their own order there.
        super().__init__(text, *details)
        self.text = text

    def message(self, lang: Lang = "en") -> str:
        return self.text if isinstance(self.text, str) else self.text(lang)

    def __str__(self) -> str:
        return self.message()


class ParseError(OrderCodeError):
    """The text holds no code, or breaks its family's syntax at `span`."""

    def __init__(self, text: Text | str, span: tuple[int, int]) -> None:
        super().__init__(text, span)
        self.span = span


class DutyError(OrderCodeError):
    """A duty makes no sense. The message starts with the name of the `field` at fault."""

    def __init__(self, field: str, text: Text | str) -> None:
        super().__init__(text)
        self.args = (field, text)
        self.field = field

    def message(self, lang: Lang = "en") -> str:
        return f"{self.field}: {super().message(lang)}"


class RuleError(OrderCodeError):
    """A rule file or table is broken. The message starts with the `place`: its file and rule."""

    def __init__(self, place: str, text: Text | str) -> None:
        super().__init__(text)
        self.args = (place, text)
        self.place = place

    def message(self, lang: Lang = "en") -> str:
        return f"{self.place}: {super().message(lang)}"
