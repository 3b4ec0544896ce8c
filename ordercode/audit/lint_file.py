"""Each folder's `lint.toml`: what must hold of its tables. docs/auditing-rules.md has the keys."""

from collections.abc import Iterable, Iterator

from attrs import evolve, field, frozen

from ordercode.engine.compiler.columns import require_column
from ordercode.engine.library import Library
from ordercode.engine.schema.origin import Origin, Step
from ordercode.engine.schema.reader import read_toml
from ordercode.engine.schema.spec import Scalar
from ordercode.engine.source import Source
from ordercode.engine.tables.table import Table


@frozen(kw_only=True)
class RatingSpec:
    """A table whose powers must follow from its torques.

    `ratio` are the columns whose product is the ratio. `ratio` alone stands for the family's
    ratio field, whatever that is called.
    `efficiency` is a figure, or a table to match; by default the row has its own.
    """

    table: str
    where: dict[str, Scalar] = field(factory=dict)
    speed: str = "n1_rpm"
    ratio: tuple[str, ...] = ("ratio",)
    exact_ratio: bool = False
    efficiency: Scalar | None = None
    slack_percent: float = 0


@frozen(kw_only=True)
class RatiosSpec:
    """The ratios in `tables`, by default all the folder's but `bounds`, must stand in `real`."""

    real: str
    tables: tuple[str, ...] = ()
    bounds: tuple[str, ...] = ()


@frozen(kw_only=True)
class UnorderableSpec:
    """Values that the catalogue prints, though no code can hold them."""

    table: str
    column: str
    values: tuple[Scalar, ...]


@frozen(kw_only=True)
class TrendSpec:
    """How the figures of a table behave as the key `along` grows.

    A series is the rows that agree in the columns `within`, by default the table's other keys.
    `smooth` and `in_step` give each column's tolerance in percent.
    """

    table: str
    along: str
    within: tuple[str, ...] | None = None
    where: dict[str, Scalar] = field(factory=dict)
    rises: tuple[str, ...] = ()
    falls: tuple[str, ...] = ()
    level: tuple[str, ...] = ()
    smooth: dict[str, float] = field(factory=dict)
    in_step: dict[str, float] = field(factory=dict)

    @property
    def columns(self) -> list[str]:
        """The columns of figures that the trend speaks of."""
        named = (*self.rises, *self.falls, *self.level, *self.smooth, *self.in_step)
        return list(dict.fromkeys(named))


@frozen(kw_only=True)
class AscendingSpec:
    """In every row, each of the `columns` is at least the one before it."""

    table: str
    columns: tuple[str, ...]


@frozen(kw_only=True)
class IrregularSpec:
    """Cells that break a trend, but stand so in the section `source` of the catalogue.

    Each of the `cells` gives a row's keys and its figure in `column`.
    """

    table: str
    column: str
    source: str
    cells: tuple[dict[str, Scalar], ...]


@frozen(kw_only=True)
class LintSpec:
    """The contents of a `lint.toml`. `no_trend` says, by table, why its figures follow none."""

    format: int
    unjudged: tuple[str, ...] = ()
    first_match: tuple[str, ...] = ()
    keys: dict[str, tuple[str, ...]] = field(factory=dict)
    rating: tuple[RatingSpec, ...] = ()
    ratios: tuple[RatiosSpec, ...] = ()
    unorderable: tuple[UnorderableSpec, ...] = ()
    trend: tuple[TrendSpec, ...] = ()
    ascending: tuple[AscendingSpec, ...] = ()
    irregular: tuple[IrregularSpec, ...] = ()
    no_trend: dict[str, str] = field(factory=dict)


@frozen
class LintFile:
    """One `lint.toml`. A mistake in it is refused at `origin`, which `at` narrows to one entry."""

    library: Library
    source: Source
    origin: Origin
    spec: LintSpec

    @property
    def folder(self) -> str:
        return self.source.folder

    @property
    def place(self) -> str:
        """The file's path, as errors name it."""
        return self.origin.file

    def at(self, *steps: Step) -> "LintFile":
        """The same file, with its errors pointing at one entry: `file.at("trend", 0)`."""
        return evolve(self, origin=self.origin.at(*steps))

    def table(self, name: str, columns: Iterable[str] = ()) -> Table:
        """A table that this file names, which must exist and have the `columns`."""
        try:
            table = self.library.table_meant(name, self.source)
        except LookupError as error:
            raise self.origin.error(str(error)) from None
        with self.origin.blaming():
            for column in columns:
                require_column(table, column)
        return table


def qualified(folder: str, table: str) -> str:
    """The table's full name, `folder/table`."""
    return table if "/" in table else f"{folder}/{table}"


def read_lint_files(library: Library) -> Iterator[LintFile]:
    """The shipped files, then those of the sites. Raises RuleError for one that does not load."""
    for source in library.lint_files():
        origin = source.origin()
        yield LintFile(library, source, origin, read_toml(origin.text, origin.file, LintSpec))
