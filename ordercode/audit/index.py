"""The index of rules: every id that a finding can carry, with its message and condition.

>>> entries = entries_of(Checker())
>>> nearest_ids("hdo.ration", entries)[0]
'hdo.ratio'
"""

from collections.abc import Iterator, Mapping, Sequence
from difflib import get_close_matches
from itertools import chain, product

from attrs import asdict, frozen

from ordercode.audit.builtin import BUILTINS, BuiltinRule
from ordercode.audit.lint_file import qualified
from ordercode.audit.lint_run import families_reading
from ordercode.checker import Checker
from ordercode.engine.compiler.literals import names_in
from ordercode.engine.library import Library
from ordercode.engine.schema.check_spec import CheckSpec, FigureSpec
from ordercode.engine.schema.spec import Example, Grade, RuleFile, RuleSpec
from ordercode.families import Family
from ordercode.sizing.check_kinds import CHECK_KINDS, finding_id
from ordercode.text import Text, _, plain

_MOST_HINTS = 5


@frozen(kw_only=True)
class RuleEntry:
    """One rule, as `rules list`, `rules show` and the manual describe it.

    `grades` gives each severity in force with the families that it holds for.
    `condition` is a rule's own lines, and `changed_in` the files that override its severity.
    A built-in finding has no `file`, and a `description` in words instead.
    """

    id: str
    grades: Mapping[Grade, tuple[str, ...]]
    message: Text
    sources: tuple[str, ...]
    fix: Text | None = None
    file: str | None = None
    condition: tuple[str, ...] = ()
    description: Text | None = None
    changed_in: tuple[str, ...] = ()
    passes: tuple[Example, ...] = ()
    fails: tuple[Example, ...] = ()

    @property
    def families(self) -> list[str]:
        return sorted({name for names in self.grades.values() for name in names})


def entries_of(checker: Checker) -> list[RuleEntry]:
    """An entry for each rule and declared check in the files, then for each built-in finding."""
    library = checker.library
    entries = []
    for folder in library.folders:
        for file in library.rule_files(folder):
            entries += [_rule_entry(spec, file, checker) for spec in file.spec.rule]
            entries += [_check_entry(spec, file, checker) for spec in file.spec.check]
    return entries + [_builtin_entry(builtin, checker) for builtin in BUILTINS]


def nearest_ids(wanted: str, entries: Sequence[RuleEntry]) -> list[str]:
    """The ids to offer for an unknown one: those that contain it, then those spelt like it."""
    ids = list(dict.fromkeys(entry.id for entry in entries))
    wanted = wanted.strip().casefold()
    containing = [one for one in ids if wanted and wanted in one.casefold()]
    return list(dict.fromkeys([*containing, *get_close_matches(wanted, ids)]))[:_MOST_HINTS]


def _rule_entry(spec: RuleSpec, file: RuleFile, checker: Checker) -> RuleEntry:
    """The entry of a rule from a rule file."""
    library = checker.library
    families = families_reading(checker, file.folder)
    by_family = [_rule_files(family, library) for family in families]
    overriding = (other.place for other in chain(*by_family) if _overrides(other, spec))
    return RuleEntry(
        id=spec.id,
        grades=_grades(spec, families, checker),
        message=spec.message,
        sources=(library.cite(file.folder, spec.source, file.spec.catalogue),),
        fix=spec.fix,
        file=file.place,
        condition=(*_condition(spec, file), *_derived(spec, file, by_family)),
        changed_in=tuple(dict.fromkeys(overriding)),
        passes=spec.passes,
        fails=spec.fails,
    )


def _rule_files(family: Family, library: Library) -> list[RuleFile]:
    """The files in force for a family, those of its own folder first."""
    return [file for folder in family.folders for file in library.rule_files(folder)]


def _check_entry(spec: CheckSpec, file: RuleFile, checker: Checker) -> RuleEntry:
    """The entry of a `[[check]]`. Its message names the built-in id that its findings carry."""
    families = families_reading(checker, file.folder)
    message = _("Checks {subject} against the duty. Its findings have the id {id}.")
    grade: Grade = "review" if spec.above == "review" else "error"
    return RuleEntry(
        id=f"{file.folder}.check.{spec.name}",
        grades={grade: tuple(family.name for family in families)},
        message=message.fill(subject=CHECK_KINDS[spec.name].subject, id=finding_id(spec.name)),
        sources=(checker.library.cite(file.folder, spec.source, file.spec.catalogue),),
        file=file.place,
        condition=tuple(_check_lines(spec, file)),
    )


def _check_lines(spec: CheckSpec, file: RuleFile) -> Iterator[str]:
    """The keys of a check that say when it runs and what its limit is, as `key: value`."""
    if file.spec.when:
        yield f"when: {_one_line(file.spec.when)}"
    for key, value in asdict(spec, recurse=False).items():
        if value and key not in ("name", "source", "above", "doubt"):
            yield f"{key}: {_as_written(value)}"


def _as_written(value: object) -> str:
    """A key's value on one line. A figure is its expression, or its table and column."""
    if isinstance(value, FigureSpec):
        return _one_line(value.value or " ".join(filter(None, [value.table, value.column])))
    if isinstance(value, tuple):
        return ", ".join(map(_as_written, value))
    if isinstance(value, dict):
        return ", ".join(f"{name} = {plain(figure)}" for name, figure in value.items())
    return _one_line(str(value))


def _grades(
    spec: RuleSpec, families: Sequence[Family], checker: Checker
) -> dict[Grade, tuple[str, ...]]:
    """The rule's severity in each family, after any override."""
    grades: dict[Grade, tuple[str, ...]] = {}
    for family in families:
        compiled = next((rule for rule in checker.book(family).rules if rule.id == spec.id), None)
        grade: Grade = compiled.severity if compiled else "off"
        grades[grade] = (*grades.get(grade, ()), family.name)
    return grades


def _overrides(file: RuleFile, spec: RuleSpec) -> bool:
    return any(override.id == spec.id for override in file.spec.override)


def _condition(spec: RuleSpec, file: RuleFile) -> Iterator[str]:
    """The lines of the rule that say when it fires, as `key: value`."""
    table = spec.table and qualified(file.folder, spec.table)
    parts = [
        ("when", file.spec.when),
        ("when", spec.when),
        ("require", spec.require),
        ("table", table),
        ("match", ", ".join(spec.match)),
        ("present", ", ".join(spec.present)),
    ]
    return (f"{key}: {_one_line(text)}" for key, text in parts if text)


def _derived(spec: RuleSpec, file: RuleFile, by_family: Sequence[list[RuleFile]]) -> list[str]:
    """What the derived names in the rule's condition stand for, in each family that reads it."""
    used = [name for text in (spec.when, spec.require) if text for name in names_in(text)]
    lines = []
    for name, files in product(used, by_family):
        if formula := _formula(name, file, files):
            lines.append(f"{name} = {_one_line(formula)}")
    return list(dict.fromkeys(lines))


def _formula(name: str, reader: RuleFile, files: Sequence[RuleFile]) -> str | None:
    """What a file means by a derived name. Only a site's files see a site's value, and first."""
    shipped = [file for file in files if not file.site]
    of_site = [file for file in files if file.site and reader.site]
    for file in (*of_site, *shipped):
        if name in file.spec.derived:
            return file.spec.derived[name]
    return None


def _one_line(expression: str) -> str:
    return " ".join(expression.split())


def _builtin_entry(builtin: BuiltinRule, checker: Checker) -> RuleEntry:
    return RuleEntry(
        id=builtin.id,
        grades=dict.fromkeys(builtin.severities, tuple(checker.families)),
        message=builtin.message,
        sources=tuple(dict.fromkeys(_sections(builtin.section, checker.library))),
        description=builtin.condition,
        fails=(builtin.example,) if builtin.example else (),
    )


def _sections(name: str | None, library: Library) -> Iterator[str]:
    """The citation that each catalogue's `sections.csv` gives under `name`."""
    if name is None:
        return
    for table in library.table_names():
        folder, _slash, table_name = table.partition("/")
        if table_name == "sections":
            row = library.table(table).first(name=name)
            if row:
                yield library.cite(folder, row.text("section"))
