"""`ordercode rules`."""

import shutil
import sys
from collections.abc import Iterable

import click

from ordercode.audit.errata import errata_of
from ordercode.audit.index import entries_of, nearest_ids
from ordercode.audit.lint import lint
from ordercode.audit.terminal import describe_erratum, describe_rule, rule_lines
from ordercode.cli.common import common_options
from ordercode.cli.completion import complete_family, complete_rule
from ordercode.cli.translated import Command, Group, argument
from ordercode.errors import OrderCodeError
from ordercode.text import OR, Lang, _, listed, printable
from ordercode.validator import Validator, checker_of

command = Group("rules", wording=_("List, explain and audit the rules in force."))


@command.command(
    "list",
    cls=Command,
    wording=_("List every id that a finding can carry, or those of one FAMILY."),
)
@argument("family", required=False, shell_complete=complete_family)
@common_options
def list_rules(family: str | None, lang: Lang, validator: Validator) -> None:
    entries = entries_of(checker_of(validator))
    if family is not None:
        name = _family_name(family, validator)
        entries = [entry for entry in entries if name in entry.families]
    lines = rule_lines(entries, lang)
    _echo(map(_clipped, lines) if sys.stdout.isatty() else lines)


@command.command(
    "show", cls=Command, wording=_("Show a rule: its message, section, condition and examples.")
)
@argument("rule", metavar="ID", shell_complete=complete_rule)
@common_options
def show_rule(rule: str, lang: Lang, validator: Validator) -> None:
    checker = checker_of(validator)
    entries = entries_of(checker)
    found = [entry for entry in entries if entry.id.casefold() == rule.strip().casefold()]
    if not found:
        hint = _("`ordercode rules list` names them all.")
        if nearest := nearest_ids(rule, entries):
            hint = _("The nearest are: {ids}.").fill(ids=listed(nearest))
        raise OrderCodeError(_("there is no rule {id}. {hint}").fill(id=rule, hint=hint))
    _echo_blocks(describe_rule(entry, checker, lang, _width()) for entry in found)


@command.command(
    "errata",
    cls=Command,
    wording=_("List every departure from the printed catalogues, or those of one FAMILY."),
)
@argument("family", required=False, shell_complete=complete_family)
@common_options
def list_errata(family: str | None, lang: Lang, validator: Validator) -> None:
    checker = checker_of(validator)
    errata = errata_of(checker.library)
    if family is not None:
        folders = checker.families[_family_name(family, validator)].folders
        errata = [erratum for erratum in errata if erratum.file.folder in folders]
    _echo_blocks(describe_erratum(erratum, lang, _width()) for erratum in errata)


@command.command(
    "lint",
    cls=Command,
    wording=_(
        "Look for faults in the rules and tables, a site's included.\n\n"
        "Exit status: 0 none found; 1 some found; 2 a file does not load."
    ),
)
@common_options
def lint_rules(lang: Lang, validator: Validator) -> None:
    problems = lint(checker_of(validator))
    _echo(f"{problem.place}: {problem.kind}: {problem.text(lang)}" for problem in problems)
    if problems:
        click.echo(_("Problems found: {count}.")(lang, count=len(problems)))
        sys.exit(1)
    click.echo(_("No problems found.")(lang))


def _family_name(typed: str, validator: Validator) -> str:
    """The name of the validator's family that was typed, in either case. A site's counts too."""
    names = list(checker_of(validator).families)
    for name in names:
        if name.casefold() == typed.casefold():
            return name
    unknown = _("there is no family {name}. Use {names}.")
    raise OrderCodeError(unknown.fill(name=typed, names=listed(names, OR)))


def _width() -> int:
    return shutil.get_terminal_size((100, 24)).columns


def _clipped(line: str) -> str:
    """The line, cut to the terminal's width."""
    return line if len(line) <= _width() else line[: _width() - 1] + "…"


def _echo(lines: Iterable[str]) -> None:
    for line in lines:
        click.echo(printable(line))


def _echo_blocks(blocks: Iterable[Iterable[str]]) -> None:
    """Print the blocks of lines with a blank line between them."""
    for number, block in enumerate(blocks):
        _echo(["", *block] if number else block)
