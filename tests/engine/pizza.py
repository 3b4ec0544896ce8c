"""A record that is no gearbox, and a rule folder for it."""

import json

from attrs import frozen

from ordercode.engine.explain import Explainer
from ordercode.engine.library import Library
from ordercode.engine.rulebook import Rulebook


@frozen
class Pizza:
    size: int | None = None
    crust: str | None = None
    slices: int | None = None
    toppings: tuple[str, ...] = ()


@frozen
class Party:
    guests: float | None = None
    vegan: bool | None = None


FILES = {
    "fields.toml": """
        format = 1
        catalogue = "Menu"
        syntax = "§1"
        field.size = { label.en = "size", values = ["sizes"] }
        field.crust = { label = { en = "crust", ru = "тесто" }, values = ["crusts"] }
        field.slices = { label.en = "slices" }
        field.toppings = { label.en = "topping", values = ["toppings"] }
    """,
    "sizes.csv": "# source: §2\nsize,slices,price\n25,4..6,7.5\n30,6|8,9\n40,8..,14\n",
    "crusts.csv": "# source: §3\ncrust,size\nthin,*\ndeep,25|30\n",
    "toppings.csv": "# source: §4\ntopping,group\nham,meat\nsalami,meat\nolives,\nbrie,cheese\n",
}


def rule(id="r", message="Wrong.", **keys):
    lines = (f"{key} = {json.dumps(value)}" for key, value in {"source": "§5", **keys}.items())
    return "\n".join(["[[rule]]", f'id = "{id}"', f'message.en = "{message}"', *lines, ""])


SIZE_EXISTS = rule("size", table="sizes", match=["size"], exists=True, blame=["size"])


class Menu:
    def __init__(self, root, *rules, files=None):
        folder = root / "pizza"
        folder.mkdir(exist_ok=True)
        given = {**FILES, "rules.toml": "format = 1\n" + "\n".join(rules), **(files or {})}
        for name, text in given.items():
            (folder / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        self.book = Rulebook(Library(root), ["pizza"], Pizza, Party)

    def hits(self, party=None, undecided=(), **values):
        return self.book.evaluate(values, party, frozenset(undecided))[0]

    def fired(self, party=None, undecided=(), **values):
        return [found.id for found, _ in self.hits(party, undecided, **values)]

    def explained(self, party=None, lang="en", **values):
        explainer = Explainer(self.book, values, party, lang)
        return [explainer.explain(hit) for hit in self.hits(party, **values)]
