"""HDO's order codes. Its duty checks are in `sizing/`."""

import ordercode
from tests.support import book_of

EXAMPLE = "HDO 100 3 25.5 LP L 1 G 180 B3 FAN OP1 A CW F800L TK TG DW TA AC"


def errors(text):
    findings = (f for f in ordercode.check(text).findings if f.severity == "error")
    return [(f.rule, [text[a:b] for a, b in f.spans], f.source) for f in findings]


def test_the_catalogues_own_example_is_wrong_five_times():
    assert errors(EXAMPLE) == [
        ("hdo.ratio", ["25.5"], "Bonfiglioli HDO R0, §4"),
        ("hdo.pump-position", ["B3", "OP1"], "Bonfiglioli HDO R0, §3.6.2"),
        ("hdo.flange-size", ["100", "F800L"], "Bonfiglioli HDO R0, §5.2"),
        ("hdo.dry-well-position", ["DW"], "Bonfiglioli HDO R0, §3.6.6"),
        ("hdo.torque-arm", ["LP", "TA"], "Bonfiglioli HDO R0, §3.6.7"),
    ]


def test_all_190_units_can_be_ordered():
    rows = book_of("hdo").table("hdo/ratings").find(n1_rpm=1400)
    units = {" ".join(row.text(name) for name in ("size", "stages", "ratio")) for row in rows}
    assert len(units) == 190
    assert {ordercode.check(f"HDO {unit} LP L 1 VP B3").verdict for unit in units} == {"valid"}


def test_one_mistake_gives_one_finding():
    assert [rule for rule, *_ in errors("HDO 100 3 25.5 LP L 1 G 180 V5 OP1")] == ["hdo.ratio"]
    assert [rule for rule, *_ in errors("HDO 100 3 25.0 LP L 1 VP V5 MOPP")] == ["hdo.option"]


def test_a_finding_says_what_would_do_instead():
    (ratio,) = ordercode.check("HDO 100 3 25.5 LP L 1 VP B3").findings
    assert ratio.message == "HDO 100 with 3 stages has no ratio 25.5. The nearest is 25.0 or 28.3."
    assert ratio.allowed[:2] == ("14.0", "15.6")
    (pump,) = ordercode.check("HDO 120 3 32.0 LP L 1 VP V5").findings
    assert (pump.rule, pump.allowed) == ("hdo.forced-lubrication", ("OP2", "MOP"))


def test_the_ast_is_typed_and_knows_its_places():
    text = "hdo 110 4 154,7 lp l 1 g180 b3 tk fan"
    code = ordercode.parse(text)
    assert (code.size, code.ratio, code.frame, code.options) == (110, 154.1, 180, ("FAN", "TK"))
    assert str(code) == "HDO 110 4 154.1 LP L 1 G 180 B3 FAN TK"
    assert [text[slice(*code.spans[name])] for name in ("ratio", "options.FAN")] == ["154,7", "fan"]
