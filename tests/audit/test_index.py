"""`rules list`, `show` and `errata`, and the pages that say the same."""

import ast
import json
import re
from pathlib import Path

import pytest

import ordercode
from ordercode.audit.builtin import BUILTINS
from ordercode.audit.errata import errata_of
from ordercode.audit.examples import broken_examples, report_on
from ordercode.audit.index import entries_of
from ordercode.audit.pages import pages
from ordercode.audit.terminal import describe_rule
from ordercode.checker import Checker
from ordercode.engine.compiler.program import compile_rules
from ordercode.text import LANGS
from tests.audit.support import override, rule, rules, site
from tests.support import CHECKER

ROOT = Path(__file__).parents[2]
ENTRIES = entries_of(CHECKER)
IDS = [entry.id for entry in ENTRIES]


def listed(*arguments):
    return [line.split()[0] for line in rules("list", *arguments).output.splitlines()]


def test_ids_are_unique():
    assert sorted(IDS) == sorted(set(IDS))


@pytest.mark.long
def test_switching_off_any_one_rule_breaks_its_examples():
    checker = Checker()
    books = [checker.book(family) for family in checker.families.values()]
    by_id = {one.id: one for book in books for one in book.rules}
    assert len(by_id) == len([id for id in IDS if ".check." not in id]) - len(BUILTINS)
    for off in by_id.values():
        assert not broken_examples(checker, off.spec), off.id
        # A shared rule's examples may be codes of any family that reads it.
        readers = {b: b.evaluate for b in books if any(r.id == off.id for r in b.rules)}
        for book in readers:
            book.evaluate = compile_rules([r for r in book.rules if r.id != off.id], book.scope)
        assert broken_examples(checker, off.spec), off.id
        for book, evaluate in readers.items():
            book.evaluate = evaluate


def test_every_id_in_the_source_is_known():
    sources = Path(ordercode.__file__).parent.rglob("*.py")
    nodes = (n for path in sources for n in ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    texts = (str(node.value) for node in nodes if isinstance(node, ast.Constant))
    ids = {text for text in texts if re.fullmatch(r"(duty|syntax|text|site)\.[a-z-]+", text)}
    assert {"duty.invalid", "duty.speed", "text.unknown"} <= ids <= set(IDS)


def test_every_id_that_the_cases_bring_out_is_known_with_its_severity():
    grades = {entry.id: entry.grades for entry in ENTRIES}
    texts = (path.read_text(encoding="utf-8") for path in (ROOT / "tests/cases").glob("*.jsonl"))
    cases = [json.loads(line) for text in texts for line in text.splitlines()]
    codes = [case for case in cases if "code" in case]
    reports = (CHECKER.check(c["code"], ordercode.Duty(**c.get("duty") or {})) for c in codes)
    emitted = {(f.rule, f.severity) for report in reports for f in report.findings}
    assert len(emitted) > 50
    assert [(id, severity) for id, severity in emitted if severity not in grades.get(id, ())] == []


@pytest.mark.parametrize("builtin", [b for b in BUILTINS if b.example], ids=lambda b: b.id)
def test_a_built_in_finding_fires_on_its_example(builtin):
    assert builtin.id in [found.rule for found in report_on(CHECKER, builtin.example).findings]


def test_list_names_every_id_or_one_familys():
    assert listed() == IDS
    of_rap = {id.split(".")[0] for id in listed("RAP")}
    assert {"rap", "bn", "syntax", "duty"} <= of_rap
    assert of_rap.isdisjoint({"hdo", "a", "worm"})
    assert rules("list", "hdx").exit_code == 2


@pytest.mark.parametrize("lang", LANGS)
def test_every_id_can_be_shown(lang):
    for entry in ENTRIES:
        lines = list(describe_rule(entry, CHECKER, lang, 10_000))
        assert lines[0] == entry.id
        assert entry.message(lang) in lines[1]
        assert sum(" → " in line[:20] for line in lines) == len(entry.fails), entry.id


def test_show_gives_all_there_is_of_a_sites_rule(tmp_path):
    site(
        tmp_path, {"hdo/ours.toml": rule("position == 'B7'").replace("Not sold.", "No {position}.")}
    )
    assert rules("show", "Site.Rule", "--rules", tmp_path).output.splitlines() == [
        "site.rule",
        "  message    No {position}.",
        "  severity   error (hdo)",
        "  source     Our list",
        "  condition  when: position == 'B7'",
        '  passes     "HDO 100 3 25.0 LP L 1 VP B3"',
        '  fires on   "HDO 100 3 25.0 LP L 1 VP B7"',
        "               → No B7.",
        f"  file       {tmp_path / 'hdo/ours.toml'}",
    ]


def test_a_derived_name_that_a_site_shares_is_shown_as_each_rule_reads_it(tmp_path):
    assert any(line.startswith("fits_size =") for entry in ENTRIES for line in entry.condition)
    site(tmp_path, {"nmrv/ours.toml": '[derived]\nfits_size = "size < 90"\n' + rule("fits_size")})
    conditions = {entry.id: entry.condition for entry in entries_of(Checker([tmp_path]))}
    assert conditions.pop("site.rule") == ("when: fits_size", "fits_size = size < 90")
    assert conditions == {entry.id: entry.condition for entry in ENTRIES}


def test_an_override_is_shown_for_the_families_that_it_holds_for(tmp_path):
    site(tmp_path, {"rt/ours.toml": override("worm.total", "off")})
    shown = rules("show", "worm.total", "--rules", tmp_path, lang="ru").output
    assert "выключено (rt)" in shown
    assert "ошибка (series7)" in shown
    assert "ours.toml" in shown


@pytest.mark.parametrize(
    ("typed", "hint"),
    [
        ("hdo.raito", "The nearest are: hdo.ratio, "),
        ("forced", "The nearest are: hdo.forced-lubrication"),
        ("\x1b[2J", "`ordercode rules list` names them all."),
    ],
)
def test_an_unknown_id_gets_the_nearest_and_status_2(typed, hint):
    result = rules("show", typed)
    assert (result.exit_code, result.stdout) == (2, "")
    assert hint in result.stderr
    assert "\x1b" not in result.stderr


def test_errata_lists_every_departure():
    written = (path.read_text(encoding="utf-8") for path in ROOT.glob("rules/*/*.toml"))
    count = sum(text.count("[[erratum]]") for text in written)
    assert rules("errata").output.count("\n  evidence") == len(errata_of(CHECKER.library)) == count
    assert (
        "Bonfiglioli HDO R0, §4\n"
        "  строки      hdo/ratings: size = 100, stages = 3, ratio = 17.3, n1_rpm = 1100\n"
        "  в каталоге  Rn1 1035\n"
        "  принято     10350\n"
    ) in rules("errata", "hdo", lang="ru").output
    assert "HDO R0" not in rules("errata", "rap").output


@pytest.mark.parametrize("name", ["rules.md", "errata.md"])
def test_the_generated_pages_are_up_to_date(name):
    fresh = (ROOT / "docs" / name).read_text(encoding="utf-8") == pages(CHECKER)[name]
    assert fresh, "run `make docs`"


def test_show_gives_a_declared_check():
    assert "nmrv.check.torque" in listed("nmrv")
    shown = " ".join(rules("show", "nmrv.check.radial_in").output.split())
    assert "Its findings have the id duty.radial-in." in shown
    assert "when: solid_input table: ratings offset: load_constants" in shown
