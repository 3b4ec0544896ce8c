"""The pages of the manual that are generated from the rules."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from ordercode.audit.errata import CitedErratum, errata_of
from ordercode.audit.examples import as_arguments
from ordercode.audit.index import RuleEntry, entries_of
from ordercode.checker import Checker

_GENERATED = (
    "This page is generated from `rules/` by `python -m ordercode.audit docs`. Do not edit it."
)
_RULES_LEAD = """\
These are all the ids that a finding can carry. `ordercode rules show ID` gives the same in English
or Russian. [Writing rules](writing-rules.md) explains the conditions. Each example is the
arguments of `ordercode check`."""
_ERRATA_LEAD = """\
These are all the places where the rules depart from the printed catalogues, or keep a figure that
looks wrong. `ordercode rules errata` gives the same in English or Russian."""
_BUILT_IN = "Built in"


def pages(checker: Checker) -> dict[str, str]:
    """The text of each page, by its file's name."""
    return {
        "rules.md": _page("Rules", _RULES_LEAD, _rule_blocks(entries_of(checker))),
        "errata.md": _page("Errata", _ERRATA_LEAD, _errata_blocks(errata_of(checker.library))),
    }


def _page(title: str, lead: str, blocks: Iterable[str]) -> str:
    return "\n\n".join([f"# {title}", _GENERATED, lead, *blocks]) + "\n"


def _folder(entry: RuleEntry) -> str:
    """The folder of a shipped rule, whose file is `rules/folder/name.toml`."""
    return entry.file.split("/")[1] if entry.file else _BUILT_IN


def _rule_blocks(entries: list[RuleEntry]) -> Iterator[str]:
    """A table of contents, then a section for each folder with its rules."""
    groups = {folder: list(group) for folder, group in groupby(entries, _folder)}
    rows = (
        [f"[{folder}](#{folder.lower().replace(' ', '-')})", ", ".join(group[0].families)]
        for folder, group in groups.items()
    )
    yield _table(["rules", "for the families"], rows)
    for folder, group in groups.items():
        yield f"## {folder}"
        for entry in group:
            yield from (f"### {entry.id}", _rule(entry))


def _rule(entry: RuleEntry) -> str:
    """One rule's message, and a list of the facts about it."""
    message = " ".join(text.en for text in (entry.message, entry.fix) if text)
    facts = {
        "Severity": [", ".join(entry.grades)],
        "Source": list(entry.sources),
        "Condition": [entry.description.en] if entry.description else _as_code(entry.condition),
        "Passes": _as_code(map(as_arguments, entry.passes)),
        "Fires on": _as_code(map(as_arguments, entry.fails)),
    }
    listed = (f"- {name}: {'; '.join(values)}" for name, values in facts.items() if values)
    return "\n".join([_escaped(message), "", *listed])


def _errata_blocks(errata: list[CitedErratum]) -> Iterator[str]:
    """A heading and a table for each folder."""
    for folder, group in groupby(errata, lambda erratum: erratum.file.folder):
        yield f"## {folder}"
        yield _table(["source", "rows", "printed", "used", "evidence"], map(_erratum_cells, group))


def _erratum_cells(erratum: CitedErratum) -> list[str]:
    wording = (erratum.printed.en, erratum.used.en, erratum.evidence.en)
    return [_escaped(text) for text in (erratum.source, erratum.rows, *wording)]


def _table(header: list[str], rows: Iterable[Iterable[str]]) -> str:
    return "\n".join(f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows))


def _as_code(texts: Iterable[str]) -> list[str]:
    return [f"`{text}`" for text in texts]


def _escaped(text: str) -> str:
    """The text with a backslash before each character that Markdown would act on."""
    return re.sub(r"[*|<]", r"\\\g<0>", text)
