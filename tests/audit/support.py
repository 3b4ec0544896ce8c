from functools import cached_property

from attrs import evolve
from click.testing import CliRunner

from ordercode.audit.lint_run import LintRun, families_reading, folder_of
from ordercode.checker import Checker
from ordercode.cli.group import cli
from ordercode.resources import RULES
from tests.support import CHECKER

UNIT = "HDO 100 3 25.0 LP L 1 VP"


class RunOfOneFolder(LintRun):
    """Spares a test the other folders, which `test_the_shipped_rules_are_clean` goes through."""

    def __init__(self, checker, folder):
        super().__init__(checker)
        self.folder = folder
        self.lint_files = [file for file in self.lint_files if file.folder == folder]

    @cached_property
    def books(self):
        families = families_reading(self.checker, self.folder)
        return {family: self.checker.book(family) for family in families}

    def tables(self):
        return (table for table in super().tables() if folder_of(table) == self.folder)


def shipped_text(file):
    return (RULES / file).read_text(encoding="utf-8")


def run_with(file, text):
    """A run of lint on one shipped folder, in which a file such as `hdo/oil.csv` has this text."""
    sources = [
        evolve(source, content=text.encode()) if source.place == f"rules/{file}" else source
        for source in CHECKER.library.snapshot[RULES, False]
    ]
    return RunOfOneFolder(Checker(snapshot={(RULES, False): sources}), file.partition("/")[0])


def rules(*arguments, lang="en"):
    call = ["rules", *map(str, arguments), "--lang", lang]
    return CliRunner().invoke(cli, call, catch_exceptions=False, env={"COLUMNS": "100"})


def site(root, files):
    for name, text in files.items():
        path = root / name
        path.parent.mkdir(exist_ok=True)
        first = "format = 1" if name.endswith(".toml") else "# source: Our list"
        path.write_text(f"{first}\n{text}\n", encoding="utf-8")
    return root


def rule(when, passes=f"{UNIT} B3", fails=f"{UNIT} B7", more=""):
    given = {"passes": passes, "fails": fails}
    examples = "".join(f'{key} = ["{code}"]\n' for key, code in given.items() if code)
    head = 'id = "site.rule"\nsource = "Our list"\nmessage.en = "Not sold."'
    return f'[[rule]]\n{head}\nwhen = "{when}"\n{examples}{more}\n'


def override(id, severity):
    return f'[[override]]\nid = "{id}"\nseverity = "{severity}"\n'
