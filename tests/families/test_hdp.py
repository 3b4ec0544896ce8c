"""HDP, and the HDO sizes that share its general chapter."""

import pytest

import ordercode

HDP = "HDP 80 2 18.0 LP LR VP B3"


def errors(text):
    return [f.rule for f in ordercode.check(text).findings if f.severity == "error"]


@pytest.mark.parametrize(
    "text",
    [
        "hdp80 2 18 lp lr vp b3",
        "HDP802 18,0 LP LR VP B3",
        "HDP 80 2_18.0 LPLRVPB3",
        "НDР 80 2 i=18 LР LR VР ВЗ",
        "HDP-80-2-18,0-LP-LR-VP-B3",
        "HDP 80 2 1:18 LP L R B 3 VP",
        "Редуктор Bonfiglioli HDP 80 2 18.0 LP LR VP B3, 2 шт.",
    ],
)
def test_spellings(text):
    report = ordercode.check(text)
    assert (report.canonical, report.verdict) == (HDP, "review")


def test_a_glued_size_may_have_three_digits():
    assert str(ordercode.parse("HDP1003 25 LP LL GL180 B3")) == "HDP 100 3 25.0 LP LL GL 180 B3"


def test_options_that_the_chapter_does_not_name_come_in_any_order():
    assert str(ordercode.parse(f"{HDP} TK HDB AC")) == f"{HDP} HDB AC TK"


@pytest.mark.parametrize(
    ("ratio", "verdict"),
    [(8.0, "invalid"), (8.1, "review"), (15.0, "invalid"), (22.6, "review"), (22.7, "invalid")],
)
def test_a_ratio_must_lie_in_a_range(ratio, verdict):
    assert ordercode.check(f"HDP 80 2 {ratio} LP LR VP B3").verdict == verdict


def test_a_wrong_ratio_is_the_only_finding_and_names_the_ranges():
    [finding] = ordercode.check("HDP 80 2 15 LP LR VP B3").findings
    assert finding.message == (
        "HDP 80 with 2 stages has no ratio 15.0. Its ratios lie within 8.1–14.6 or 15.5–22.6."
    )


@pytest.mark.parametrize(
    "tail",
    [
        "LP L 1 VP V5",
        "H R 1 GJ 355 B3",
        "LP L 1 VP B7 OP1 MCRW34 F660L TA",
        "LP L 1 VP B9 XY",
    ],
)
def test_the_fits_of_other_hdo_sizes_refuse_no_large_one(tail):
    assert ordercode.check(f"HDO 140 3 36.0 {tail}").verdict == "invalid"
    assert ordercode.check(f"HDO 150 3 36.0 {tail}").verdict == "review"


def test_the_chapter_still_refuses_a_large_hdo():
    assert errors("HDO 150 2 7.5 LP LR 1 VP B3 HDB") == [
        "hdo.ratio-range",
        "hdo.layout",
        "hdo.heavy-bearings",
    ]


@pytest.mark.parametrize("text", ["HDP 170 5 40.0 LP LR VP B3", "HDO 180 1 40.0 LP L 1 VP B3"])
def test_sizes_with_no_ranges_have_the_stages_of_the_series(text):
    assert errors(text) == [f"{text[:3].lower()}.stages"]


def test_a_wrong_hdo_size_hides_no_other_fault():
    assert errors("HDO 105 3 25.0 LP L 1 VP B9") == ["hdo.size", "hdo.position"]
