"""Check texts against the families and rules in force.

>>> checker = Checker()
>>> report = checker.check("hdo 100 3 25,5 lp l 1 vp b3")
>>> report.verdict, report.canonical
('invalid', 'HDO 100 3 25.5 LP L 1 VP B3')
>>> [(finding.rule, finding.spans[-1]) for finding in report.findings]
[('hdo.ratio', (10, 14))]
"""

from collections.abc import Sequence
from pathlib import Path

from ordercode.checker.decoding import Decoded, decode
from ordercode.checker.draft import Draft
from ordercode.checker.drafting import Drafter
from ordercode.checker.reporting import parse_error, report_on_code, report_without_code
from ordercode.duty import Duty
from ordercode.engine.library import Library, Snapshot
from ordercode.engine.rulebook import Rulebook
from ordercode.families import Code, Family, load_families
from ordercode.reading.line import LineReader
from ordercode.report import Report
from ordercode.resources import RULES
from ordercode.syntax.parser import parser_of
from ordercode.syntax.vocabulary import Vocabulary
from ordercode.text import Lang


class Checker:
    """The inside of a Validator: the shipped families and its sites', each with its rules.

    A family's grammar and rules are compiled on first use. Threads may race to do so, harmlessly.
    """

    def __init__(
        self, sites: Sequence[Path] = (), shipped: Path = RULES, snapshot: Snapshot | None = None
    ) -> None:
        self.library = Library(shipped, sites, snapshot)
        self.families = load_families(self.library)
        self._books: dict[Family, Rulebook] = {}
        self._vocabularies: dict[Family, Vocabulary] = {}
        if sites:
            # Imported here, so that a check with no site starts sooner.
            from ordercode.checker.site import check_sites

            # A site's mistake must be refused now, and not in the middle of someone's order.
            check_sites(self.library, self.families, self.book)
        self.reader = LineReader(self.families.values(), self.library, self.vocabulary)
        if sites:
            # Compiles the rows that a site has added, and refuses a wrong one.
            self.reader.other_series.find("")
        self._drafter = Drafter(self.reader, self.book)

    @property
    def ruleset(self) -> str:
        """The fingerprint of the rule files in force."""
        return self.library.fingerprint

    def load_all(self) -> None:
        """Compile every family and read every table now, so that no later call has to wait."""
        for family in self.families.values():
            self.vocabulary(family)
        for name in self.library.table_names():
            self.library.table(name)

    def book(self, family: Family) -> Rulebook:
        """A family's compiled rules."""
        if family not in self._books:
            book = Rulebook(self.library, family.folders, family.code, Duty)
            self._books.setdefault(family, book)
        return self._books[family]

    def vocabulary(self, family: Family) -> Vocabulary:
        """The words that a family's tables, aliases and grammar know."""
        if family not in self._vocabularies:
            book = self.book(family)
            values = [word for words in book.words.values() for word in words]
            values += [alias.written for alias in book.aliases if isinstance(alias.written, str)]
            patterns = parser_of(family).patterns()
            self._vocabularies[family] = Vocabulary(map(str, values), book.scope.members, patterns)
        return self._vocabularies[family]

    def read(self, text: str) -> Draft | None:
        """The code in a text, or None if there is none."""
        return self._drafter.read(text)

    def code_starts(self, text: str) -> list[int]:
        """Where each separate code of a line starts."""
        return self._drafter.code_starts(text)

    def parse(self, text: str) -> Code:
        """The AST of the code in a text. Raises ParseError."""
        draft = self.read(text)
        if draft is None or draft.broken:
            raise parse_error(text, draft)
        return draft.code()

    def check(self, text: str, duty: Duty | None = None, lang: Lang = "en") -> Report:
        return self.report(text, self.read(text), duty, lang)

    def report(
        self, text: str, draft: Draft | None, duty: Duty | None, lang: Lang, with_steps: bool = True
    ) -> Report:
        """The report on a text that has been read already.

        A caller that shows no calculation saves time by leaving out the checks' steps.
        """
        if draft is None:
            return report_without_code(text, self.reader, lang, self.ruleset)
        return report_on_code(text, draft, duty, lang, self.ruleset, with_steps)

    def decode(self, text: str, lang: Lang = "en") -> list[Decoded]:
        """Each field of the code in a text, in words, in the canonical order."""
        draft = self.read(text)
        return decode(draft, lang) if draft else []
