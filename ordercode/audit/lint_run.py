"""One run of lint: the rules in force, and which of their files are to be judged."""

from collections.abc import Iterator, Mapping, Sequence, Set
from functools import cache, cached_property

from ordercode.audit.lint_file import read_lint_files
from ordercode.checker import Checker
from ordercode.checker.draft import Draft
from ordercode.engine.compiler.figures import CODE_COLUMN
from ordercode.engine.compiler.rule import Rule
from ordercode.engine.rulebook import Rulebook
from ordercode.engine.tables.table import Row, Table
from ordercode.families import Family


class LintRun:
    """What every check of lint is given.

    All of `checker`'s rules are in force, but nothing is reported of the files in `skipped`.
    A run for a site skips the shipped files.
    """

    def __init__(self, checker: Checker, skipped: Set[str] = frozenset()) -> None:
        self.checker = checker
        self.library = checker.library
        self.lint_files = list(read_lint_files(self.library))
        self._skipped = skipped
        self._read = cache(checker.read)
        self._declared_keys = {
            file.at("keys", name).table(name, columns): columns
            for file in self.lint_files
            for name, columns in file.spec.keys.items()
        }

    @cached_property
    def books(self) -> Mapping[Family, Rulebook]:
        """The rulebook of each family that this run has something to say of."""
        families = list(self.checker.families.values())
        if self._skipped:
            families = [family for family in families if self.library.sites_reach(family.folders)]
        return {family: self.checker.book(family) for family in families}

    def judges(self, place: str) -> bool:
        """Whether this run reports the problems at a place: a file, or a line or rule in one."""
        return file_of(place) not in self._skipped

    def rows(self, table: Table) -> Iterator[Row]:
        """The rows of the table that this run judges."""
        return (row for row in table.rows if self.judges(row.place))

    def tables(self) -> Iterator[Table]:
        """The tables that may have rows to judge."""
        names = self.library.table_names(site=True if self._skipped else None)
        return map(self.library.table, names)

    def key_columns(self, table: Table) -> Sequence[str]:
        """The columns that tell the table's rows apart.

        They are those listed under `[keys]`, or else those that a table rule would match, or
        else the first.
        """
        declared = self._declared_keys.get(table)
        if declared:
            return declared
        names = {name for book in self.books_reading(folder_of(table)) for name in book.scope.names}
        names.add(CODE_COLUMN)
        return [column for column in table.columns if column in names] or table.columns[:1]

    @cached_property
    def rules(self) -> Mapping[str, Mapping[Family, Rule]]:
        """The rules that this run judges, by their place.

        A rule of a shared folder is compiled once for each family that reads it.
        """
        rules: dict[str, dict[Family, Rule]] = {}
        for family, book in self.books.items():
            for rule in book.rules:
                if self.judges(rule.place):
                    rules.setdefault(rule.place, {})[family] = rule
        return rules

    def examples(self, family: Family) -> list[Draft]:
        """The examples of the family's rules, parsed. A shared rule's may be another's codes."""
        codes = []
        for rule in self.checker.book(family).rules:
            codes += [example.code for example in (*rule.spec.passes, *rule.spec.fails)]
        drafts = map(self._read, dict.fromkeys(codes))
        return [draft for draft in drafts if draft is not None]

    def books_reading(self, folder: str) -> list[Rulebook]:
        """The rulebooks of the families that read a folder."""
        return [self.checker.book(family) for family in families_reading(self.checker, folder)]

    def ratio_column(self, folder: str) -> str:
        """The name of the ratio in a folder's tables, which is that of its family's field."""
        for family in families_reading(self.checker, folder):
            if family.roles.ratio:
                return family.roles.ratio
        return "ratio"


def families_reading(checker: Checker, folder: str) -> list[Family]:
    """The families whose rules include a folder's: its own, or all those that share it."""
    return [family for family in checker.families.values() if folder in family.folders]


def file_of(place: str) -> str:
    """The path of the file that a place is in.

    >>> file_of("rules/hdo/oil.csv, line 4")
    'rules/hdo/oil.csv'
    """
    return place.partition(", line ")[0].partition(", rule ")[0]


def line_of(row: Row) -> str:
    """The number of the row's line in its file."""
    return row.place.rpartition(" ")[2]


def folder_of(table: Table) -> str:
    return table.name.partition("/")[0]
