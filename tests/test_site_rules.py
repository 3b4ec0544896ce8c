import codecs
import json
import pickle
from pathlib import Path

import pytest

import ordercode
from ordercode import Duty, RuleError, Validator
from ordercode.resources import RULES
from tests.server.support import GOOD, ROOT, run, serving
from tests.support import CHECKER

EXAMPLE = ROOT / "examples" / "site-rules"
HDO_140 = "HDO 140 3 26.0 LP L 1 VP B3"
HDO_130 = "HDO 130 3 24.7 LP L 1 VP B3"
RAP_B8 = "RAP 180 2 R F1A 26.4 P280 B8"
UH55 = "A 50 3 UH55 F1A 99.5 P90 B3 2D3D-130"
TORQUE_ARM = "HDO 100 3 25.0 LP L 1 VP B3 TA"
RATINGS = "size,stages,ratio,n1_rpm,torque_nm,power_kw,radial_in_n"


@pytest.fixture(scope="module")
def ours():
    return Validator(rules=[EXAMPLE])


def site(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder


def rule(*lines):
    head = ["format = 1", "[[rule]]", 'id = "site.x"', 'source = "Us"', 'message.en = "No."']
    return "\n".join([*head, *lines, ""])


def override(rule_id, severity="off"):
    return f'format = 1\n[[override]]\nid = "{rule_id}"\nseverity = "{severity}"\n'


def table(*lines):
    return "\n".join(["# source: A letter", *lines, ""])


def found(report):
    return {finding.rule: finding for finding in report.findings}


def test_a_rule_of_ours(ours):
    assert ordercode.check(HDO_140).verdict == "valid"
    report = ours.check(HDO_140, lang="ru")
    [finding] = report.findings
    assert (report.verdict, finding.rule, finding.spans) == (
        "invalid",
        "site.no-hdo-140",
        ((4, 7),),
    )
    assert (finding.message, finding.source) == ("HDO 140 мы не поставляем.", "Our price list")


def test_a_row_of_ours(ours):
    assert (ordercode.check(UH55).verdict, ours.check(UH55).verdict) == ("review", "valid")
    assert ours.check(UH55.replace("UH55", "UH50")).verdict == "valid"


def test_they_bind_suggestions(ours):
    def sizes(validator):
        report = validator.check(HDO_140.replace("26.0", "26.1"), suggest=True)
        return {suggestion.code.split()[1] for suggestion in report.suggestions}

    assert "140" in sizes(ordercode)
    assert sizes(ours) and "140" not in sizes(ours)


def test_they_bind_completion(ours):
    def values(validator, text):
        return {choice.value for choice in validator.complete(text)}

    assert values(ordercode, "HDO") - values(ours, "HDO") == {"140"}
    assert values(ours, "A 50 3 UH") - values(ordercode, "A 50 3 UH") == {"55"}


def test_they_bind_selection(ours):
    def sizes(validator):
        reports = validator.select(Duty(n2=20, torque=40000), family="hdo")
        return {report.fields["size"] for report in reports}

    assert sizes(ordercode) - sizes(ours) == {140}
    fixed = {"output": "UH", "bore": 55}
    [unit] = ours.select(Duty(n2=14.1, torque=900), family="a", fixed=fixed, limit=1)
    assert unit.verdict == "valid" and unit.canonical.startswith("A 50 3 UH55")


@pytest.mark.long
def test_they_reach_every_job_of_a_batch(ours):
    codes = [code + " " * spaces + "," for spaces in range(20) for code in (HDO_140, UH55)]
    listed = "\n".join(["code", *(f'"{code}"' for code in codes)])
    result = run("batch", "-", "--jobs", 2, "--format", "jsonl", "--rules", EXAMPLE, stdin=listed)
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert [line["verdict"] for line in lines] == ["invalid", "valid"] * 20
    assert {line["ruleset"] for line in lines} == {ours.check(GOOD).ruleset}


def test_the_variable_reaches_the_command_and_the_service(ours):
    expected = ours.check(UH55).to_dict()
    result = run("check", "--format", "json", UH55, ORDERCODE_RULES=str(EXAMPLE))
    with serving(ORDERCODE_RULES=str(EXAMPLE)) as service:
        assert service.post("check", {"code": UH55}).body == json.loads(result.stdout) == expected


@pytest.mark.long
def test_the_example_passes_lint():
    assert run("rules", "lint", "--rules", EXAMPLE).returncode == 0


def test_the_ruleset_follows_the_rules_and_not_their_place(ours, tmp_path):
    files = {p.relative_to(EXAMPLE): p.read_bytes() for p in EXAMPLE.glob("*/*")}
    ruleset = ours.check(GOOD).ruleset
    assert ruleset != ordercode.check(GOOD).ruleset
    assert Validator([site(tmp_path, files), tmp_path]).check(GOOD).ruleset == ruleset
    assert pickle.loads(pickle.dumps(ours)).check(GOOD).ruleset == ruleset
    site(tmp_path, {"a/bores.csv": table("size,bore", "50,56")})
    assert Validator(tmp_path).check(GOOD).ruleset != ruleset


def test_a_later_folder_has_the_last_word(tmp_path):
    first = site(tmp_path / "1", {"hdo/o.toml": override("hdo.torque-arm", "warning")})
    second = site(tmp_path / "2", {"hdo/o.toml": override("hdo.torque-arm")})
    assert Validator([first, second]).check(TORQUE_ARM).findings == ()
    [finding] = Validator([second, first]).check(TORQUE_ARM).findings
    assert finding.severity == "warning"


def test_a_sites_figure_wins(tmp_path):
    site(tmp_path, {"hdo/masses.csv": table("size,stages,mass_kg", "100,3,777")})
    assert Validator(tmp_path).check("HDO 100 3 25.0 LP L 1 VP B3").data["mass"] == 777


def test_a_long_condition(tmp_path):
    condition = " or ".join(f"duty.n1 == {speed}" for speed in range(600, 901))
    validator = Validator(site(tmp_path, {"hdo/r.toml": rule(f'when = "{condition}"')}))
    assert [validator.check(GOOD, Duty(n1=n1)).verdict for n1 in (900, 901)] == ["invalid", "valid"]


def test_a_folder_of_format_1_still_opens():
    stored = Validator(Path(__file__).parent / "site-format-1")
    assert found(stored.check(HDO_140))["site.no-hdo-140"].source == "Our sales manual, §1"
    assert stored.check(UH55).verdict == "valid"
    assert stored.check(TORQUE_ARM).verdict == "review"
    assert stored.check("HDO 120 2 6.6 LP L 1 G 315 B3").findings == ()
    assert stored.check(GOOD.replace("25.0", "25.1")).canonical == GOOD
    stock = found(stored.check("HDO 100 3 25.0 LP L 1 VP B7"))["site.stock"]
    assert stock.message == "Position B7 takes 6 weeks. In stock: B3 or B6."
    hot = found(stored.check(GOOD, Duty(ambient=40, space="outdoor")))["site.hot"]
    assert (hot.message, hot.allowed) == ("На жаре мы ставим вентилятор.", ("FAN",))
    assert "site.small-worms" in found(stored.check("RT 28 10"))


def test_a_stored_folder_keeps_its_own_names_that_a_later_release_ships_too():
    stored = Validator(Path(__file__).parent / "site-format-1-namesakes")
    for code, rule_id, message in [
        (RAP_B8, "site.pump-lead-time", "We add a pump (True), which takes 6 weeks."),
        (HDO_130, "site.flywheel", "We stock a flywheel for this size."),
        ("FRT 50 70 AC24 IEC71-B14", "site.coarse-teeth", "The gear module is about 2.5."),
    ]:
        report = stored.check(code)
        assert found(report)[rule_id].message == message
        assert report.data == ordercode.check(code).data
    assert "site.flywheel" not in found(stored.check(GOOD))


def test_two_files_of_a_site_cannot_define_one_name(tmp_path):
    defining = 'format = 1\n[derived]\nours = "True"'
    with pytest.raises(RuleError, match="another file has taken this name"):
        Validator(site(tmp_path, {"hdo/a.toml": defining, "hdo/b.toml": defining}))


@pytest.mark.parametrize(
    "files",
    [
        {"a/bores.csv": codecs.BOM_UTF8 + b"# source: Letter;\r\nsize;bore\r\n50;55,0\r\n;\r\n"},
        {"a/bores.csv": "# source: Письмо\t\r\nsize\tbore\r\n50\t55\r\n".encode("utf-16")},
        {"a/bores.csv": 'sep=;\n"# source: Letter, p. 2"\n"bore";"size";\n"55";" 50 ";'},
        {"A/Bores.CSV": table("Size,Bore", "50,55")},
        {"a/o.toml": codecs.BOM_UTF8 + override("a.bore").replace("\n", "\r\n").encode()},
        {
            "a/o.toml": override("a.bore").encode("utf-16"),
            **dict.fromkeys(["README.txt", "a/letter.pdf", "a/~$b.xlsx", "a/o.toml.bak"], "?"),
        },
    ],
    ids=["semicolons", "unicode text", "quotes", "capitals", "notepad", "other files"],
)
def test_files_as_windows_saves_them(tmp_path, files):
    assert Validator(site(tmp_path, files)).check(UH55).verdict == "valid"


MISTAKES = [
    ("r.toml", rule('when = "size == 140"'), "must stand in a family's folder"),
    ("hdoo/r.toml", rule('when = "size == 140"'), "folder; did you mean hdo?"),
    ("hdo/old/r.toml", rule('when = "size == 140"'), "must stand in a family's folder"),
    ("hdo/r.toml.txt", rule('when = "size == 140"'), "would not be read"),
    ("a/bores.xlsx", "PK", "would not be read"),
    ("hdo/r.toml", "format = 2", "format 2 is unknown"),
    ("hdo/r.toml", "", "must start with `format = 1`"),
    ("hdo/r.toml", rule("when = «size == 140»"), "not valid TOML"),
    ("hdo/r.toml", "format = 1 # Прайс".encode("cp1251"), "save it as UTF-8"),
    ("hdo/r.toml", rule('wen = "size == 140"'), "rule site.x: extra fields found (wen)"),
    ("hdo/r.toml", rule('when = "sise == 140"'), "rule site.x: there is no field sise"),
    ("hdo/r.toml", rule('when = "size = 140"'), "rule site.x: cannot read the expression"),
    ("hdo/r.toml", rule("when = \"size == '140'\""), "rule site.x: `'140'` is a text"),
    ("hdo/r.toml", rule('when = "size == 145"'), "rule site.x: there is no size 145"),
    ("hdo/r.toml", rule("when = \"position == 'В3'\""), "position В3 must be written B3"),
    ("hdo/r.toml", rule("when = \"'TAA' in options\""), "no option TAA; did you mean TA?"),
    ("hdo/r.toml", rule("when = \"duty.space == 'outdoors'\""), "did you mean outdoor?"),
    ("hdo/r.toml", rule("when = \"open('x')\""), "there is no function open"),
    ("hdo/r.toml", rule('present = ["option"]'), "must name the list options"),
    ("hdo/r.toml", rule('table = "stock"'), "there is no table hdo/stock"),
    ("hdo/r.toml", rule('when = "True"').replace("site.x", "hdo.size"), "another rule has this"),
    ("hdo/errata.toml", rule('when = "size == 140"'), "for errata only"),
    ("hdo/r.toml", 'format = 1\n[derived]\nsize = "True"', "is taken"),
    ("hdo/r.toml", 'format = 1\n[field.size]\nlabel.en = "x"', "cannot describe the fields"),
    ("hdo/r.toml", override("hdo.torque-arn"), "did you mean hdo.torque-arm?"),
    ("hdo/r.toml", override("a.bore"), "from the folder a"),
    ("hdo/r.toml", override("duty.thermal"), "cannot be overridden"),
    ("hdo/r.toml", override("hdo.size", "of"), "severity"),
    ("hdo/r.toml", override("hdo.size").replace("\n", '\nwhen = "True"\n', 1), "only its rules"),
    ("a/bore.csv", table("size,bore", "50,55"), "no rule reads it; did you mean a/bores?"),
    ("hdo/bores.csv", table("size,bore", "50,55"), "no rule reads it; did you mean a/bores?"),
    ("a/bores.csv", "size,bore\n50,55", "# source:"),
    ("a/bores.csv", table("size,diameter", "50,55"), "columns must be size, bore"),
    ("a/bores.csv", table("size,bore", "50,UH55"), "line 3: bore must be a number"),
    ("a/bores.csv", table("size,bore", "50,55,5"), "line 3: the row has 3 cells"),
    ("hdo/positions.csv", table("position,en,ru", "v5,,"), "line 3: position v5 must be"),
    ("hdo/ratings.csv", table(RATINGS, "100,3,26,1400,,90,"), "line 3: torque_nm is empty"),
    ("hdo/ratings.csv", table(RATINGS, "100,3,26,0,20000,90,"), "line 3: n1_rpm is 0, far from"),
    ("hdo/ratings.csv", table(RATINGS, "100,3,26,*,20000,90,"), "n1_rpm must be one number"),
    ("hdo/ratings.csv", table(RATINGS, "105,3,26,1400,20000,90,"), "line 3: there is no size 105"),
    ("hdo/efficiency.csv", table("stages,efficiency", "3,94"), "check the unit"),
    ("hdo/sizes.csv", table("size,stages,book", "145,3,ours"), "book cannot be 'ours'"),
    ("hdo/constants.csv", table("name,value,section", "axial_shar,0.3,§1"), "mean axial_share?"),
    (
        "hdo/applications.csv",
        table("en,ru,kind,short_day_fs,long_day_fs", "Churn,Маслобойка,general,1.5,2"),
        "give `service_factor` instead",
    ),
]


@pytest.mark.parametrize(("name", "content", "cause"), MISTAKES, ids=[m[2] for m in MISTAKES])
def test_a_mistake_is_refused_with_its_file_and_cause(tmp_path, name, content, cause):
    with pytest.raises(RuleError) as refusal:
        Validator(site(tmp_path, {name: content}))
    assert refusal.value.place.startswith(str(tmp_path / name))
    assert cause in str(refusal.value)


@pytest.mark.long
def test_nothing_that_the_shipped_files_say_is_taken_for_a_mistake(tmp_path):
    closed = (RULES / "hdo" / "applications.csv", RULES / "duty" / "constants.csv")
    tables = (path for path in RULES.glob("*/*.csv") if path not in closed)
    files = {path.relative_to(RULES): path.read_bytes() for path in tables}
    for folder in CHECKER.library.folders:
        specs = (spec for file in CHECKER.library.rule_files(folder) for spec in file.spec.rule)
        conditions = (text for spec in specs for text in (spec.when, spec.require) if text)
        for number, condition in enumerate(conditions):
            text = rule('severity = "note"', f"when = {json.dumps(condition)}")
            files[f"{folder}/{number}.toml"] = text.replace("site.x", f"site.{folder}-{number}")
    assert Validator(site(tmp_path, files)).check(GOOD).verdict == "valid"


def test_a_misspelt_column_of_our_own_table(tmp_path):
    files = {
        "hdo/r.toml": rule('table = "stock"'),
        "hdo/stock.csv": table("size,positon", "100,B3"),
    }
    with pytest.raises(RuleError, match=r"stock\.csv: the column positon is no field; write posit"):
        Validator(site(tmp_path, files))


@pytest.mark.parametrize(("name", "cause"), [("", "holds no"), ("absent", "cannot be read")])
def test_a_folder_without_rules_is_status_2(tmp_path, name, cause):
    result = run("check", "--rules", tmp_path / name, GOOD)
    assert (result.returncode, result.stdout) == (2, "")
    assert str(tmp_path) in result.stderr and cause in result.stderr
