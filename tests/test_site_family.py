"""examples/site-family, a family with no Python, and the tutorial that builds it.

Most tests also run on a copy in which every field has another name.
"""

import doctest
import json
import re
import shlex
import shutil
from pathlib import Path
from typing import NamedTuple

import pytest
from click.testing import CliRunner

import ordercode
from ordercode import Duty, Validator
from ordercode.audit import lint
from ordercode.cli.group import cli
from tests.server.support import serving

ROOT = Path(__file__).parents[1]
EXAMPLE = ROOT / "examples" / "site-family"
TUTORIAL = (ROOT / "docs" / "adding-a-family.md").read_text(encoding="utf-8")
LISTING = re.compile(r"`(zw/[\w.]+)`:\n\n```\w+\n(.*?)```", re.DOTALL)
FILE_NAME = re.compile(r"`(zw/[\w.]+)`")
SESSION = re.compile(r"```shell-session\n\$ ([^\n]*)\n(.*?)```", re.DOTALL)

CODE = "ZW 50 30 P71 B5 B3"
OTHER_NAMES = {
    "series": "kind",
    "size": "centre",
    "ratio": "i",
    "frame": "iec",
    "flange": "face",
    "position": "mount",
    "options": "extras",
    "option": "extra",
}


class Site(NamedTuple):
    folder: Path
    validator: Validator
    names: dict

    def name(self, field):
        return self.names.get(field, field)


def renamed(path):
    """The text of one of the example's files, with the fields called by their other names."""
    text = path.read_text(encoding="utf-8")
    for old, new in OTHER_NAMES.items():
        if path.suffix == ".lark":
            text = re.sub(rf"\b{old.upper()}\b", new.upper(), text)
        elif path.name == "family.toml":
            # The keys `series` and those of [roles] are the format's own, and stay.
            text = re.sub(rf'^{old}(?= = "(text|whole|number|list)")', new, text, flags=re.M)
            text = re.sub(rf'(?<=["{{]){old}(?=["}}])', new, text)
        else:
            # A rule's id and the tables' names stay.
            word = rf'(?<!zw\.)(?<!values = \[")(?<!table = ")\b{old}\b'
            text = re.sub(word, new, text)
    return text


@pytest.fixture(scope="module", params=["as shipped", "renamed"])
def site(request, tmp_path_factory):
    if request.param == "as shipped":
        return Site(EXAMPLE, Validator(rules=[EXAMPLE]), {})
    folder = tmp_path_factory.mktemp("renamed")
    (folder / "zw").mkdir()
    for path in (EXAMPLE / "zw").iterdir():
        (folder / "zw" / path.name).write_text(renamed(path), encoding="utf-8")
    return Site(folder, Validator(rules=[folder]), OTHER_NAMES)


@pytest.fixture(autouse=True)
def lint_only_the_site(monkeypatch):
    """The shipped files are slow to lint, and have tests of their own."""
    problems_of = lint.problems_of
    monkeypatch.setattr(
        lint, "problems_of", lambda run: problems_of(run) if run.library.sites else []
    )


def run(*arguments):
    runner = CliRunner(env={"LC_ALL": "C", "COLUMNS": "80"}, catch_exceptions=False)
    return runner.invoke(cli, [str(argument) for argument in arguments])


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def outcome(report):
    return report.verdict, [finding.rule for finding in report.findings]


def test_the_example_has_no_python_and_is_unknown_without_its_folder():
    assert {path.suffix for path in (EXAMPLE / "zw").iterdir()} == {".toml", ".csv", ".lark"}
    assert ordercode.check(CODE).verdict == "unknown"


@pytest.mark.parametrize("text", [CODE, "zw50-30 p71b5 b3", "ZW 50 i=30 P 71 В5 В3"])
def test_a_code_is_read_into_its_fields(site, text):
    report = site.validator.check(text)
    assert (report.verdict, report.family, report.canonical) == ("valid", "zw", CODE)
    assert [report.fields[site.name(name)] for name in ("size", "ratio", "frame")] == [50, 30, 71]
    assert (report.data["rated_torque"], report.data["mass"]) == (78, 3.8)


@pytest.mark.parametrize(
    ("text", "verdict", "rule"),
    [
        ("ZW 50 30", "incomplete", "zw.missing"),
        ("ZW 55 30 P71 B5 B3", "invalid", "zw.size"),
        ("ZW 50 31 P71 B5 B3", "invalid", "zw.ratio"),
        ("ZW 50 50 P80 B5 B3", "invalid", "zw.adapter"),
        ("ZW 40 30 P63 B5 B3 TA", "invalid", "zw.torque-arm"),
        (f"{CODE} with torque arm", "review", "text.requirement"),
    ],
)
def test_one_mistake_gives_one_finding(site, text, verdict, rule):
    assert outcome(site.validator.check(text)) == (verdict, [rule])


def test_it_carries_20_nm(site):
    report = site.validator.check(CODE, Duty(torque=20))
    assert report.verdict == "valid"
    [check] = report.checks
    assert (check.name, check.status, check.required, check.allowed) == ("torque", "pass", 20, 78)


@pytest.mark.parametrize(
    ("duty", "verdict", "rules"),
    [
        ({"radial_out": 2000, "ambient": 35}, "valid", []),
        ({"service_factor": 4}, "invalid", ["duty.torque"]),
        ({"radial_out": 3000}, "invalid", ["duty.radial-out"]),
        ({"ambient": 55}, "invalid", ["zw.ambient"]),
        ({"zone": 21}, "invalid", ["zw.zone"]),
        ({"axial_out": 100}, "review", ["duty.axial-out"]),
        ({"life": 50_000}, "review", ["duty.unused"]),
        ({"n2": 20}, "review", ["duty.speed"]),
    ],
)
def test_every_figure_of_a_duty_is_answered(site, duty, verdict, rules):
    report = site.validator.check(CODE, Duty(**{"torque": 20, "service_factor": 1.5} | duty))
    assert outcome(report) == (verdict, rules)


def test_an_adapter_too_small_for_the_load_is_found(site):
    report = site.validator.check("ZW 63 30 P71 B5 B3", Duty(torque=140, service_factor=1))
    assert outcome(report) == ("review", ["duty.motor-frame"])


@pytest.mark.parametrize(
    ("text", "duty", "best", "field"),
    [
        ("ZW 50 31 P71 B5 B3", None, CODE, "ratio"),
        ("ZW 5O 30 P71 B5 B3", None, CODE, "size"),
        (f"{CODE} TX", None, f"{CODE} TA", "options"),
        (CODE, Duty(torque=40, service_factor=2.5), "ZW 63 30 P71 B5 B3", "size"),
    ],
)
def test_suggestions(site, text, duty, best, field):
    suggestion = site.validator.check(text, duty, suggest=True).suggestions[0]
    assert (suggestion.code, suggestion.verdict) == (best, "valid")
    assert [change.field for change in suggestion.changes] == [site.name(field)]


@pytest.mark.parametrize(
    ("text", "duty", "codes"),
    [
        ("Z", None, ["ZW"]),
        ("ZW 40 ", None, ["ZW 40 10", "ZW 40 20", "ZW 40 30"]),
        ("ZW 50 50 ", None, ["ZW 50 50 P63", "ZW 50 50 P71"]),
        ("ZW 40 30 P63 B5 B3 ", None, ["ZW 40 30 P63 B5 B3 DS"]),
        ("ZW ", Duty(torque=100, service_factor=1), ["ZW 63"]),
    ],
)
def test_completion_offers_only_what_can_be_ordered(site, text, duty, codes):
    assert [choice.code for choice in site.validator.complete(text, duty)] == codes


def test_selection_gives_the_lightest_unit_first_with_an_adapter_for_its_motor(site):
    reports = site.validator.select(Duty(n2=47, torque=60, service_factor=1.2), family="zw")
    assert [report.canonical for report in reports] == ["ZW 50 30 P80 B5 B3", "ZW 63 30 P80 B5 B3"]
    assert {report.verdict for report in reports} == {"valid"}


def test_selection_searches_it_beside_the_shipped_families():
    reports = Validator(rules=[EXAMPLE]).select(Duty(n2=47, torque=20))
    assert {"zw", "rt"} <= {report.family for report in reports}


def test_the_select_command_says_what_it_assumed_and_why_nothing_fits(site):
    command = ["select", "--family", "zw", "--n2", 47, "--rules", site.folder]
    found = run(*command, "--torque", 20, "--set", f"{site.name('position')}=V5")
    assert "ZW 40 30 P63 B5 V5" in found.output
    assert re.search(r"ZW: motor \w+ 63[^\n]*, motor \w+ B5\n", found.output)
    nothing = run(*command, "--torque", 600)
    assert nothing.exit_code == 1
    assert "ZW 63 30 P71 B5 B3 comes nearest" in nothing.output


def test_codes_are_found_in_a_letter(site):
    letter = f"Hello,\nplease quote:\n1) 2 x {CODE}\n2) ZW 55 30 P71 B5 B3, 3 pcs\nRegards"
    found = [(report.verdict, report.quantity) for report in site.validator.scan(letter)]
    assert found == [("valid", 2), ("invalid", 3)]


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_list_with_no_header_for_its_codes(site, tmp_path, jobs):
    orders = tmp_path / "orders.csv"
    orders.write_text(f"Client,Thing,torque\nA,{CODE},20\nB,{CODE},200\n", encoding="utf-8")
    result = run("batch", orders, "--format", "jsonl", "--jobs", jobs, "--rules", site.folder)
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(line["row"], line["verdict"]) for line in lines] == [(2, "valid"), (3, "invalid")]


@pytest.mark.long
def test_the_service(site):
    with serving("--rules", site.folder) as service:
        checked = service.post("check", {"code": CODE, "duty": {"torque": 20}}).body
        selected = service.post("select", {"duty": {"n2": 47, "torque": 20}, "family": "zw"}).body
        choices = service.post("complete", {"code": "ZW "}).body["choices"]
        schemas = service.send("GET", "/openapi.json").body["components"]["schemas"]
    assert (checked["verdict"], checked["family"]) == ("valid", "zw")
    assert selected["reports"][0]["canonical"] == "ZW 40 30 P63 B5 B3"
    assert [choice["value"] for choice in choices] == ["40", "50", "63"]
    assert "zw" in schemas["SelectRequest"]["properties"]["family"]["anyOf"][0]["enum"]


def test_its_rules_are_listed_and_shown(site):
    assert "zw.torque-arm" in run("rules", "list", "zw", "--rules", site.folder).output
    shown = run("rules", "show", "zw.adapter", "--rules", site.folder).output
    assert "error (zw)" in shown
    assert "ZW catalogue (invented), §4" in shown


def test_lint_finds_nothing(site):
    assert run("rules", "lint", "--rules", site.folder).output == "No problems found.\n"


def test_lint_finds_slips_in_it(site, tmp_path):
    shutil.copytree(site.folder, tmp_path, dirs_exist_ok=True)
    for name, right, wrong in [
        ("ratings.csv", "63,20,1400,132", "63,20,1400,312"),
        ("adapters.csv", "50,10..30", "50,10..35"),
        ("values.toml", 'table = "positions"', 'when = "has(duty.zone)"\ntable = "positions"'),
    ]:
        replace_in(tmp_path / "zw" / name, right, wrong)
    output = run("rules", "lint", "--rules", tmp_path).output
    assert "ratings.csv, line 11: rating:" in output
    assert "adapters.csv, line 5: unreal-ratio:" in output
    unchecked = re.findall(r"unchecked-field: (.*) is valid, .* its (\w+)\.", output)
    assert unchecked == [("ZW 40 10 P63 B5 B0", site.name("position"))]


def test_a_whole_ratio_may_stand_before_the_size(tmp_path):
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    for name, before, after in [
        ("family.toml", "{size} {ratio}", "{ratio} {size}"),
        ("family.toml", 'size = "whole"\nratio = "number"', 'ratio = "whole"\nsize = "whole"'),
        ("grammar.lark", "SIZE (_RATIO_MARK? RATIO)?", "RATIO SIZE?"),
        ("grammar.lark", "RATIO: NUMBER", "RATIO: WHOLE"),
    ]:
        replace_in(tmp_path / "zw" / name, before, after)
    validator, duty = Validator(rules=[tmp_path]), Duty(n2=47, torque=40, service_factor=2.5)
    selected = validator.select(duty, family="zw")
    suggested = validator.check("ZW 30 50 P71 B5 B3", duty, suggest=True).suggestions
    assert [report.canonical for report in selected] == ["ZW 30 63 P71 B5 B3"]
    assert suggested[0].code == "ZW 30 63 P71 B5 B3"
    assert [choice.code for choice in validator.complete("ZW 30 ", duty)] == ["ZW 30 63"]


def test_the_tutorial_names_every_file_of_the_example_and_quotes_them_truly():
    files = {
        path.relative_to(EXAMPLE).as_posix(): path.read_text(encoding="utf-8")
        for path in (EXAMPLE / "zw").iterdir()
    }
    assert set(FILE_NAME.findall(TUTORIAL)) == files.keys()
    listings = dict(LISTING.findall(TUTORIAL))
    assert listings and listings.items() <= files.items()
    [excerpt] = re.findall(r"```toml\n(\[\[rule.*?)```", TUTORIAL, re.DOTALL)
    assert set(excerpt.splitlines()) <= set(files["zw/values.toml"].splitlines())


@pytest.mark.parametrize("session", list(SESSION.finditer(TUTORIAL)), ids=lambda found: found[1])
def test_each_command_of_the_tutorial_works_with_the_files_before_it(
    session, tmp_path, monkeypatch
):
    (tmp_path / "site-family" / "zw").mkdir(parents=True)
    for name in FILE_NAME.findall(TUTORIAL[: session.start()]):
        shutil.copy(EXAMPLE / name, tmp_path / "site-family" / name)
    monkeypatch.chdir(tmp_path)
    command, shown = session.groups()
    output = run(*shlex.split(command)[1:]).output
    assert doctest.OutputChecker().check_output(shown, output, doctest.ELLIPSIS), output


def test_a_table_may_give_its_meanings_in_one_language(tmp_path):
    shutil.copytree(EXAMPLE, tmp_path, dirs_exist_ok=True)
    table = tmp_path / "zw" / "series.csv"
    table.write_text("# source: §1\nseries,en\nZW,worm unit\n", encoding="utf-8")
    result = CliRunner().invoke(cli, ["check", CODE, "--rules", str(tmp_path)])
    assert "series: worm unit" in result.output
