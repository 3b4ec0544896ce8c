"""All rule folders in force: the shipped ones, then each site's. Files are parsed on first use.

>>> from ordercode.resources import RULES
>>> library = Library(RULES)
>>> library.table("hdo/series").source
'Bonfiglioli HDO R0, §3.1'
>>> library.rule_files("iec")[0].place
'rules/iec/fields.toml'
"""

import os
import tomllib
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path

from attrs import evolve

from ordercode.engine.hints import suggest_name
from ordercode.engine.schema.reader import read_rule_file
from ordercode.engine.schema.spec import RuleFile
from ordercode.engine.site_files import refuse_unread
from ordercode.engine.source import (
    ERRATA,
    FAMILY,
    LINT,
    OPTIONAL_TABLES,
    Source,
    fingerprint,
    read_sources,
)
from ordercode.engine.tables.csv_file import extended, read_table, wrong_columns
from ordercode.engine.tables.table import Row, Table
from ordercode.errors import RuleError

# The files as they were read, by their folder and whether that is a site's.
Snapshot = Mapping[tuple[Path, bool], Sequence[Source]]
_OF_SITE = "_of_site"


class Library:
    """The files of the shipped folder and of some site folders, each parsed at most once.

    Given the `snapshot` of another library of these folders, it reads nothing from the disk.
    """

    def __init__(
        self, shipped: Path, sites: Sequence[Path] = (), snapshot: Snapshot | None = None
    ) -> None:
        self.snapshot = dict(snapshot or {})
        self.shipped, self.sites = shipped, tuple(sites)
        self._sources = self._read(shipped, site=False)
        self._family_files = [source for source in self._sources if source.name == FAMILY]
        self.folders = sorted({source.folder for source in self._sources})
        self._files: dict[Source, RuleFile] = {}
        self._tables: dict[str, Table] = {}
        self._site_row_counts: dict[str, int] = {}
        # The tables that a rule file has asked for so far.
        self.named: set[str] = set()
        # A site's tables that share only their name with one of ours, each with the error to
        # raise if no rule reads it: then it was meant to add rows.
        self.namesakes: dict[str, RuleError] = {}
        for site in {os.path.realpath(site): site for site in sites}.values():
            self._add_site(site)
        self.fingerprint = fingerprint(self._sources)
        self._catalogue = cache(self._find_catalogue)

    def _read(self, folder: Path, *, site: bool) -> list[Source]:
        if (folder, site) not in self.snapshot:
            self.snapshot[folder, site] = tuple(read_sources(folder, site=site))
        return list(self.snapshot[folder, site])

    def _add_site(self, site: Path) -> None:
        """Take in a site's files, refusing any that would have no effect."""
        sources = self._read(site, site=True)
        own_folders = [source.folder for source in sources if self._add_family(source)]
        # Only a site's own family has a grammar. Elsewhere such a file is just a paper.
        sources = [s for s in sources if s.folder in own_folders or not s.name.endswith(".lark")]
        if not sources:
            raise RuleError(str(site), "the folder holds no .toml or .csv file")
        for source in sources:
            if source.folder not in self.folders:
                hint = suggest_name(source.folder, self.folders)
                cause = f"must stand in a family's folder; {hint} (a new family needs a {FAMILY})"
                raise RuleError(source.place, cause)
            if self._is_rule_file(source):
                errata, own = source.name == ERRATA, source.folder in own_folders
                refuse_unread(self._parsed(source), errata=errata, own_family=own)
        self._sources += [self._kept_apart(source) for source in sources]

    def _kept_apart(self, source: Source) -> Source:
        """A site's file, renamed if it is a table with a name of ours but other columns.

        A new release may give a meaning to a name that a site has long used.
        """
        name = f"{source.folder}/{source.name.removesuffix('.csv')}"
        columns = self._columns_expected(name) if source.name.endswith(".csv") else None
        if columns is None:
            return source
        error = wrong_columns(columns, read_table(name, source.text(), source.place), source.place)
        if error is None:
            return source
        self.namesakes[name + _OF_SITE] = error
        return evolve(source, name=source.name.replace(".csv", f"{_OF_SITE}.csv"))

    def _columns_expected(self, table: str) -> Sequence[str] | None:
        """The columns of the shipped or the optional table of this name, if there is one."""
        for source in self._sources_of(table):
            if not source.site:
                return read_table(table, source.text(), source.place).columns
        return OPTIONAL_TABLES.get(table.partition("/")[2])

    def table_meant(self, name: str, file: Source | RuleFile) -> Table:
        """The table that a file calls `name` or `folder/name`. Raises LookupError if there is none.

        Where a site's own table has a shipped one's name, each side's files mean their own.
        """
        name = name if "/" in name else f"{file.folder}/{name}"
        is_own = file.site and name + _OF_SITE in self.namesakes
        return self.table(name + _OF_SITE if is_own else name)

    def _add_family(self, source: Source) -> bool:
        """Take in a site's file as a new family, if it declares one."""
        if source.name != FAMILY:
            return False
        if source.folder in self.folders:
            # A site may have given this name to a file of rules for a shipped family.
            if not _declares_fields(source):
                return False
            cause = f"the name {source.folder} is taken; give this family's folder another"
            raise source.origin().error(cause)
        self._family_files.append(source)
        self.folders.append(source.folder)
        return True

    def _is_rule_file(self, source: Source) -> bool:
        """Whether the file has the format of a rule file, as the errata have too."""
        is_toml = source.name.endswith(".toml")
        return is_toml and source.name != LINT and source not in self._family_files

    def _rule_sources(self, folder: str) -> list[Source]:
        return [s for s in self._sources if s.folder == folder and self._is_rule_file(s)]

    def rule_files(self, folder: str) -> list[RuleFile]:
        """The folder's rule files by name, a site's after the shipped ones."""
        return [self._parsed(s) for s in self._rule_sources(folder) if s.name != ERRATA]

    def family_files(self) -> list[Source]:
        """Each family.toml: the shipped ones by name, then those of each site."""
        return list(self._family_files)

    def grammars(self, folder: str) -> dict[str, Source]:
        """The .lark files in a folder by name. The shipped grammars stand elsewhere."""
        return {s.name: s for s in self._sources if s.folder == folder and s.name.endswith(".lark")}

    def places(self) -> frozenset[str]:
        """Every file, as errors name it."""
        return frozenset(source.place for source in self._sources)

    def lint_files(self) -> list[Source]:
        """Each lint.toml: the shipped ones, then those of each site."""
        return [source for source in self._sources if source.name == LINT]

    def errata_files(self) -> list[RuleFile]:
        return [self._parsed(source) for source in self._sources if source.name == ERRATA]

    def _parsed(self, source: Source) -> RuleFile:
        if source not in self._files:
            origin = source.origin()
            spec = read_rule_file(origin.text, origin.file)
            self._files[source] = RuleFile(origin, source.folder, spec, source.site)
        return self._files[source]

    def table_names(self, *, site: bool | None = None) -> list[str]:
        """Each table as `folder/name`; if `site` is given, only the sites' or the shipped ones."""
        found = (s for s in self._sources if s.name.endswith(".csv") and site in (None, s.site))
        return sorted({f"{s.folder}/{s.name.removesuffix('.csv')}" for s in found})

    def table(self, name: str) -> Table:
        """The table `folder/name`, with a site's rows. Raises LookupError if there is none."""
        if name not in self._tables:
            self._tables[name] = self._load_table(name)
        return self._tables[name]

    def is_site_table(self, name: str) -> bool:
        """Whether a table is wholly a site's, and not a shipped one that it may add rows to."""
        return bool(self.sites) and self._sources_of(name)[0].site

    def sites_reach(self, folders: Sequence[str]) -> bool:
        """Whether a site has a file in one of the folders, or rows in a table that they name."""
        sources = [source for source in self._sources if source.folder in folders]
        tables = [name.encode() for name in self.table_names(site=True)]
        return any(s.site or any(name in s.content for name in tables) for s in sources)

    def rows(self, name: str, *, site: bool) -> Sequence[Row]:
        """The rows of a table that sites have written, or else the shipped ones."""
        rows, added = self.table(name).rows, self._site_row_counts[name]
        return rows[:added] if site else rows[added:]

    def site_place(self, name: str) -> str:
        """The file in which a site has written a table, or added to it."""
        return self._sources_of(name)[-1].place

    def _sources_of(self, table: str) -> list[Source]:
        folder, _, name = f"{table}.csv".rpartition("/")
        return [s for s in self._sources if s.name == name and s.folder == folder]

    def _load_table(self, name: str) -> Table:
        sources = self._sources_of(name)
        if not sources:
            raise LookupError(f"there is no table {name}; {suggest_name(name, self.table_names())}")
        first, *additions = sources
        table = read_table(name, first.text(), first.place)
        table.source = self.cite(first.folder, table.source)
        shipped = 0 if first.site else len(table.rows)
        for source in additions:
            table = extended(table, read_table(name, source.text(), source.place), source.place)
        self._site_row_counts[name] = len(table.rows) - shipped
        return table

    def cite(self, folder: str, source: str, catalogue: str | None = None) -> str:
        """A bare section or page with its catalogue's title; any other source as it stands."""
        if not source.startswith(("§", "p. ", "pp. ")):
            return source
        title = catalogue or self._catalogue(folder)
        return f"{title}, {source}" if title else source

    def _find_catalogue(self, folder: str) -> str | None:
        """The title of the catalogue that a folder's rules come from."""
        # The fields' file is parsed anyway, and the errata would not be.
        sources = sorted(
            self._rule_sources(folder), key=lambda s: (s.site, s.name != "fields.toml")
        )
        for source in sources:
            if title := self._parsed(source).spec.catalogue:
                return title
        return None


def _declares_fields(source: Source) -> bool:
    try:
        return "fields" in tomllib.loads(source.text())
    except tomllib.TOMLDecodeError:
        # Reading it as a rule file will report this.
        return False
