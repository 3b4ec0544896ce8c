"""What the shell offers on Tab. Click calls these with the part of a word that is typed so far."""

import re
from collections.abc import Iterable

import click

from ordercode.checker import Checker
from ordercode.cli.language import call_lang
from ordercode.errors import OrderCodeError
from ordercode.text import LANGS
from ordercode.validator import Validator, checker_of


def complete_application(ctx: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
    """The applications' names, with hyphens between their words so that they need no quotes."""
    from ordercode.duty.applications import search_applications

    # Once a letter is typed, it says which language is meant.
    langs = LANGS if typed else [call_lang()]
    names = [each.name(lang) for each in search_applications() for lang in langs]
    return starting_with(typed, ("-".join(re.findall(r"\w+", name)) for name in names))


def complete_family(ctx: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
    return starting_with(typed, _checker(ctx).families)


def complete_rule(ctx: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
    from ordercode.audit.index import entries_of

    return starting_with(typed, (entry.id for entry in entries_of(_checker(ctx))))


def starting_with(typed: str, words: Iterable[str]) -> list[str]:
    return sorted({word for word in words if word.casefold().startswith(typed.casefold())})


def _checker(ctx: click.Context) -> Checker:
    """The call's rules, or the shipped ones if a site's are broken: Tab can show no error."""
    try:
        return checker_of(Validator(ctx.params.get("sites") or None))
    except OrderCodeError:
        return Checker()
