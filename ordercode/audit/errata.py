"""List the departures from the printed catalogues, and find those that point at no row."""

from collections.abc import Iterator, Mapping

from attrs import frozen

from ordercode.audit.lint_file import qualified
from ordercode.audit.lint_run import LintRun
from ordercode.audit.problem import LintProblem, pairs
from ordercode.engine.library import Library
from ordercode.engine.schema.spec import RuleFile, Scalar
from ordercode.engine.tables.table import Table
from ordercode.text import Text, _, verbatim


@frozen
class CitedErratum:
    """An erratum with its citation and its table's name written out."""

    file: RuleFile
    number: int
    source: str
    table: str | None
    where: Mapping[str, Scalar]
    printed: Text
    used: Text
    evidence: Text

    @property
    def rows(self) -> str:
        """The rows that it speaks of, such as `hdo/oil: stages = 4`."""
        return ": ".join(filter(None, (self.table, pairs(self.where))))

    def find_table(self, library: Library) -> Table | None:
        """The table that it speaks of, or None if it names none that exists."""
        try:
            return library.table_meant(self.table, self.file) if self.table else None
        except LookupError:
            return None


def errata_of(library: Library) -> list[CitedErratum]:
    """The errata of every folder, in the order of their files."""
    errata = []
    for file in library.errata_files():
        for number, erratum in enumerate(file.spec.erratum, 1):
            cited = CitedErratum(
                file=file,
                number=number,
                source=library.cite(file.folder, erratum.source, file.spec.catalogue),
                table=erratum.table and qualified(file.folder, erratum.table),
                where=erratum.where,
                printed=_as_text(erratum.printed),
                used=_as_text(erratum.used),
                evidence=erratum.evidence,
            )
            errata.append(cited)
    return errata


def _as_text(said: Text | str) -> Text:
    """A bare string, such as a figure, serves for both languages."""
    return verbatim(said) if isinstance(said, str) else said


def stale_errata(run: LintRun) -> Iterator[LintProblem]:
    """Find the errata whose `table` and `where` match no row."""
    for erratum in errata_of(run.library):
        place = erratum.file.place
        if run.judges(place) and (reason := _why_stale(erratum, run.library)):
            yield LintProblem(f"{place}, erratum {erratum.number}", "stale-erratum", reason)


def _why_stale(erratum: CitedErratum, library: Library) -> Text | None:
    """Why the erratum points at no row, or None if it is sound."""
    if not erratum.table:
        return _("It has `where`, but no `table`.") if erratum.where else None
    table = erratum.find_table(library)
    if table is None:
        return _("It names the table {table}, which does not exist.").fill(table=erratum.table)
    for column in erratum.where:
        if column not in table.columns:
            return _("{table} has no column {column}.").fill(table=erratum.table, column=column)
    if table.mask(erratum.where):
        return None
    text = _("{table} has no row with {where}.")
    return text.fill(table=erratum.table, where=pairs(erratum.where))
