"""Every value that a table offers or a rule names must fit into some orderable code."""

from collections.abc import Iterator
from typing import NamedTuple

from ordercode.audit.lint_run import LintRun, file_of
from ordercode.audit.problem import LintProblem
from ordercode.audit.value_search import FieldValue, ValueSearch
from ordercode.engine.compiler.field import values_in
from ordercode.engine.compiler.literals import compared
from ordercode.engine.compiler.rule import Rule
from ordercode.engine.record import Value, Values
from ordercode.engine.rulebook import Rulebook
from ordercode.engine.tables.table import Table
from ordercode.families import Family
from ordercode.text import _

_Cell = tuple[Table, str, Value]  # a value in a column


class _Mention(NamedTuple):
    """A place where a table or rule names a value, under the column or name `name`."""

    place: str
    name: str
    field_value: FieldValue


def dead_values(run: LintRun) -> Iterator[LintProblem]:
    """Find the values that no orderable code can have, in any family that reads their file."""
    mentions_of_value: dict[tuple[str, str, Value], list[_Mention]] = {}
    unorderable = _declared_unorderable(run)
    for family in run.books:
        for mention in (*_in_tables(run, family, unorderable), *_in_rules(run, family)):
            key = file_of(mention.place), mention.name, mention.field_value.value
            mentions_of_value.setdefault(key, []).append(mention)
    search = ValueSearch(run)
    for mentions in mentions_of_value.values():
        in_each_family = list(dict.fromkeys(mention.field_value for mention in mentions))
        if search.rules_out(in_each_family):
            place, name, first = mentions[0]
            value = run.books[first.family].show(first.field, first.value)
            text = _("No orderable code can have {name} {value}.")
            yield LintProblem(place, "dead-value", text.fill(name=name, value=value))


def _declared_unorderable(run: LintRun) -> set[_Cell]:
    """The values that a `lint.toml` lists under `[[unorderable]]`."""
    cells: set[_Cell] = set()
    for file in run.lint_files:
        for index, spec in enumerate(file.spec.unorderable):
            table = file.at("unorderable", index).table(spec.table, [spec.column])
            cells.update((table, spec.column, value) for value in spec.values)
    return cells


def _in_tables(run: LintRun, family: Family, unorderable: set[_Cell]) -> Iterator[_Mention]:
    """The values that the family's tables give for its fields."""
    book = run.books[family]
    for table, column, field in dict.fromkeys(_field_columns(book)):
        for row in run.rows(table):
            for value in values_in(row.cell(column), book.fields[field].slot):
                if (table, column, value) not in unorderable:
                    yield _Mention(row.place, column, FieldValue(family, field, value))


def _field_columns(book: Rulebook) -> Iterator[tuple[Table, str, str]]:
    """The columns that offer a field's values, or that a table rule matches with a field.

    An `exists` rule's own table is left out: it may know more words than can be ordered, so that
    another rule can say why not.
    """
    for name, field in book.fields.items():
        yield from ((offer.table, offer.column, name) for offer in field.offers)
    for rule in book.rules:
        for column, name in rule.key.items():
            field_name = book.field_of(name)
            if rule.table and field_name and not rule.spec.exists:
                yield rule.table, column, field_name


def _in_rules(run: LintRun, family: Family) -> Iterator[_Mention]:
    """The values that a condition names and no table or example has.

    A value in an example is left alone, since a rule may name it in order to forbid it.
    """
    book = run.books[family]
    for rule in _own_rules(run, family):
        for name, value in compared(rule):
            field = book.field_of(name)
            if field is None or value in book.fields[field].values({}):
                continue
            examples = run.examples(family)
            if not any(_has_value(book, draft.values, field, value) for draft in examples):
                yield _Mention(rule.place, name, FieldValue(family, field, value))


def _has_value(book: Rulebook, code: Values, field: str, value: Value) -> bool:
    """Whether the code's field is the value or, if it is a list, holds it."""
    if field in book.lists:
        return value in code.get(field, ())
    return bool(code.get(field) == value)


def _own_rules(run: LintRun, family: Family) -> list[Rule]:
    """The family's rules that this run judges."""
    return [compiled[family] for compiled in run.rules.values() if family in compiled]
