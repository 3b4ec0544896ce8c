"""Gather the rule files of some folders, and check all that they say against a record's fields."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from attrs import frozen

from ordercode.engine.compiler.field import Field, build_field, define_items
from ordercode.engine.compiler.literals import names_in
from ordercode.engine.compiler.notation import parse
from ordercode.engine.compiler.rule import Rule, build_rule, derive, derive_text
from ordercode.engine.compiler.scope import Scope
from ordercode.engine.hints import suggest_name
from ordercode.engine.library import Library
from ordercode.engine.record import Value
from ordercode.engine.schema.origin import Origin
from ordercode.engine.schema.spec import Grade, RuleFile
from ordercode.errors import RuleError

# The fields that were added after sites began to store their rules. A site may have a derived value
# of such a name, which stays its own. One that is named after any other field is refused.
_LATER_FIELDS = {"attached_motor", "direction", "module", "module_size"}


@frozen
class Alias:
    """In `field`, the value `written` stands for `means`, if the condition named `when` holds."""

    field: str
    written: Value
    means: Value
    when: str | None


@frozen
class Loaded:
    """All that the folders say. `syntax` cites the section that lays out the code."""

    fields: Mapping[str, Field]
    rules: tuple[Rule, ...]
    aliases: tuple[Alias, ...]
    syntax: str


class _Formula(NamedTuple):
    """An entry of `[derived]`, with the names that it `reads`."""

    text: str
    reads: list[str]
    file: RuleFile
    origin: Origin


def load(folders: Sequence[str], scope: Scope) -> Loaded:
    """Check the folders' files, and add the names that they define to `scope`.

    The first folder is the record's own, and wins over those that it shares with others.
    """
    files = [file for folder in folders for file in scope.library.rule_files(folder)]
    own_last = sorted(files, key=lambda file: -folders.index(file.folder))
    describing = _describing_files(own_last, scope, folders[0])
    for name, file in describing.items():
        if scope.slots[name].kind == "list":
            define_items(scope.slots[name], file, scope)
    _define_derived(own_last, scope)
    fields = {
        name: build_field(slot, describing[name], scope) for name, slot in scope.slots.items()
    }
    rules = tuple(_rules(files, scope))
    aliases = tuple(alias for file in files for alias in _aliases(file, scope))
    return Loaded(fields, rules, aliases, _syntax_section(files, scope.library))


def _describing_files(files: Sequence[RuleFile], scope: Scope, own: str) -> dict[str, RuleFile]:
    """For each field, the last file that has a `[field.…]` for it."""
    describing = {name: file for file in files for name in file.spec.field}
    for name, file in describing.items():
        if name not in scope.slots:
            hint = suggest_name(name, list(scope.slots))
            raise file.origin.at("field", name).error(f"there is no field {name}; {hint}")
    lacking = [name for name in scope.slots if name not in describing]
    if lacking:
        raise RuleError(f"rules/{own}", f"no [field.…] describes {', '.join(lacking)}")
    return describing


def _define_derived(files: Sequence[RuleFile], scope: Scope) -> None:
    """Define each derived value after those that it reads, whichever file they stand in."""
    shipped: set[str] = set()
    for file in files:
        if not file.site:
            shipped |= file.spec.derived.keys() | (file.spec.field.keys() & _LATER_FIELDS)
    for file in files:
        if file.site:
            scope.keep_apart(shipped.intersection(file.spec.derived))
    pending = _formulas(files, scope)
    while pending:
        ready = (name for name in pending if pending.keys().isdisjoint(pending[name].reads))
        name = next(ready, None)
        if name is None:
            raise pending[min(pending)].origin.error(
                "it depends on itself, or on a value that does"
            )
        formula = pending.pop(name)
        with formula.origin.blaming():
            derive(scope, formula.file, parse(formula.text), name)


def _formulas(files: Sequence[RuleFile], scope: Scope) -> dict[str, _Formula]:
    definitions = Counter(name for file in files if file.site for name in file.spec.derived)
    formulas = {}
    for file in files:
        for name, text in file.spec.derived.items():
            origin = file.origin.at("derived", name, title=f"derived {name}")
            # One site file must not change, by chance, what another reads under the name.
            if file.site and definitions[name] > 1:
                raise origin.error("another file has taken this name")
            with origin.blaming():
                reads = [scope.resolve(file, read) for read in names_in(text)]
            formulas[scope.resolve(file, name)] = _Formula(text, reads, file, origin)
    return formulas


def _rules(files: Sequence[RuleFile], scope: Scope) -> Iterator[Rule]:
    """The rules that are not switched off, each with the severity that is in force."""
    overrides = _overrides(files, scope.library)
    for file in files:
        guard = derive_text(scope, file, file.spec.when, file.origin.at("when", title="when"))
        for spec in file.spec.rule:
            usual: Grade = "missing" if spec.present else "error"
            grade = overrides.get(spec.id) or spec.severity or usual
            if grade != "off":
                yield build_rule(spec, file, scope, guard, grade)
            else:
                # Its mistakes are still refused, and its table still counts as read.
                build_rule(spec, file, scope, guard, "note")


def _overrides(files: Sequence[RuleFile], library: Library) -> dict[str, Grade]:
    """The severity that an `[[override]]` gives a rule, by the rule's id."""
    ids = _rule_ids(files)
    grades = {}
    for file in files:
        for index, override in enumerate(file.spec.override):
            if override.id not in ids:
                cause = _why_no_such_rule(override.id, ids, library)
                raise file.origin.at("override", index, "id").error(cause)
            grades[override.id] = override.severity
    return grades


def _rule_ids(files: Sequence[RuleFile]) -> list[str]:
    ids: list[str] = []
    for file in files:
        for spec in file.spec.rule:
            if spec.id in ids:
                raise file.origin_of(spec).at("id").error("another rule has this id")
            ids.append(spec.id)
    return ids


def _why_no_such_rule(wanted: str, here: Sequence[str], library: Library) -> str:
    for folder in library.folders:
        for file in library.rule_files(folder):
            if any(spec.id == wanted for spec in file.spec.rule):
                return (
                    f"the rule {wanted} is overridden from the folder {folder}, not from this one"
                )
    if wanted.startswith(("duty.", "syntax.")):
        return f"{wanted}: what the syntax and the calculations find cannot be overridden"
    return f"there is no rule {wanted} here; {suggest_name(wanted, here)}"


def _aliases(file: RuleFile, scope: Scope) -> Iterator[Alias]:
    for index, spec in enumerate(file.spec.alias):
        origin = file.origin.at("alias", index, title=f"alias {spec.written}")
        name = scope.items.get(spec.field, spec.field)
        if name not in scope.slots:
            raise origin.at("field").error(f"there is no field {name}")
        slot = scope.slots[name]
        for key, value in (("written", spec.written), ("means", spec.means)):
            if not slot.can_hold(value):
                raise origin.at(key).error(f"both spellings must suit the field {name}")
        when = derive_text(scope, file, spec.when, origin.at("when"))
        yield Alias(name, slot.convert(spec.written), slot.convert(spec.means), when)


def _syntax_section(files: Sequence[RuleFile], library: Library) -> str:
    for file in files:
        if file.spec.syntax:
            return library.cite(file.folder, file.spec.syntax, file.spec.catalogue)
    raise RuleError(f"rules/{files[0].folder}", "no file gives `syntax`, the section on the code")
