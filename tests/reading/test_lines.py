"""What a whole order line gives: its quantity, its notes, and the code in the wrong layout."""

import pickle
import subprocess
import sys

import pytest

import ordercode
from ordercode.checker import Checker
from ordercode.display import draw_verdict
from tests.support import CHECKER

HDO = "HDO 100 3 25.0 LP L 1 VP B3"
RAP = "RAP 180 2 R F1A 26.4 P280 B3"
WORM = "7Ч-М-50-20-ПЦ24/Л1-М519/120"
MOTOR = "0,55/4-19/120/080/IM2181-IP55/F/220/380/50/У3/S1"


def check(line, code=HDO, **options):
    return ordercode.check(line.replace("…", code), **options)


def marked(report):
    findings = (finding for finding in report.findings if finding.rule.startswith("text."))
    return [(f.rule, *(report.input[start:end] for start, end in f.spans)) for f in findings]


QUANTITIES = {
    1: ["1 pc …", "… одна штука", "…, 1 к-т", "one …"],
    2: [
        *("…, 2 шт.", "… 2шт", "…-2шт", "… (2 шт.)", "2шт. …", "… - 2-х шт.", "… 2,000 шт"),
        *("… x2", "… х 2", "… *2", "… x 2 pcs", "2 x …", "2x…", "1) 2 × …", "… TWO PCS"),
        *("… в кол-ве 2-х штук", "… 2 (две) шт.", "… кол-во, шт.: 2", "… QTY=2", "Qty 2 - …"),
        *("… quantity of 2", "2 off …", "2 pcs of …", "Need 2 …", "Нужно 2 редуктора …"),
        *("… - 2 gearboxes", "Поз.3 - 2 шт. …", "1\tРедуктор …\t2\tшт", "2 x …, 2 шт."),
        *("2 No. …", "2 of …", "… 2 qty", "… - two", "…, need 2 of them", "… | 2 | шт"),
        *("Закажите 2 …", "… 2 изделия"),
    ],
    25: ["… двадцать пять штук", "Item 3: 25 x …"],
    1200: ["… — 1 200 шт", "… 1,200 pcs", "… 1200 шт", "1 200 шт …"],
    None: ["Поз. 12 Редуктор …", "12) …", "7 Редуктор …", "№3 …", "1.2 …", "… (Bonfiglioli)"],
}


@pytest.mark.parametrize("code", [HDO, WORM, "BN 280M 4"])
@pytest.mark.parametrize("quantity", QUANTITIES)
def test_quantities_item_numbers_and_names_get_no_finding(code, quantity):
    for line in QUANTITIES[quantity]:
        report = check(line, code)
        assert (report.canonical, report.quantity, marked(report)) == (code, quantity, []), line


@pytest.mark.parametrize(
    ("line", "quantity"),
    [
        ("… for line 3", None),
        ("… for line 3, 2 pcs", 2),
        ("… склад №2 5 шт", 5),
        ("… 2 шт, цена за 1 шт 45000", 2),
        ("… $1250 ea", None),
        ("… 2 pcs, 3 sets of drawings", 2),
        ("… счёт в 2 экз.", None),
        ("…, ящик 100 x 200", None),
        ("…\tшт\t2\t125000", 2),
        ("Прошу счёт на 3 редуктора …", 3),
        ("Please quote 5 …", 5),
        ("10 …", None),
        ("для линии 2 редуктора …", None),
        ("…, нужно 3", 3),
        ("… quantity required: 4", 4),
        ("… - 2", None),
        ("… 10 шт, упаковка по 2 шт", 10),
        ("… 2 @ $1200", 2),
        ("I would like 2 …", 2),
        ("… 2 no fan", None),
    ],
)
def test_other_figures_are_no_quantity(line, quantity):
    report = check(line)
    assert (report.verdict, report.quantity) == ("valid", quantity)


@pytest.mark.parametrize(
    ("line", "piece"),
    [
        ("2 x …, 3 шт", "3 шт"),
        ("… 2 pcs, qty 4", "qty 4"),
        ("… 2 (три) шт", "2 (три) шт"),
        ("… 2-3 шт", "2-3 шт"),
        ("… 2,5 шт", "2,5 шт"),
        ("… 1.000 шт", "1.000 шт"),
        ("… 0 шт", "0 шт"),
        ("… for line 3 200 pcs", "3 200 pcs"),
        ("For line 3 200 x …", "3 200 x"),
    ],
)
def test_a_doubtful_quantity_is_none_and_needs_review(line, piece):
    report = check(line)
    assert (report.verdict, report.quantity) == ("review", None)
    assert ("text.quantity", piece) in marked(report)


def test_two_quantities_are_both_named():
    [finding] = check("2 x …, 3 шт").findings
    assert finding.message == "The line gives two quantities, 2 and 3. Keep one."


def test_a_line_of_other_goods_keeps_its_quantity():
    report = ordercode.check("Подшипник 6208 - 4 шт")
    assert (report.verdict, report.quantity) == ("unknown", 4)


def test_the_quantity_is_in_the_json_and_on_the_screen():
    report = check("…, 2 шт.")
    assert (report.to_dict()["quantity"], report.to_dict()["parts"]) == (2, [])
    assert pickle.loads(pickle.dumps(report)) == report
    assert f"{HDO}, qty 2 " in draw_verdict(report, "en").plain
    assert f"{HDO}, 2 шт. " in draw_verdict(report, "ru").plain


def test_a_report_can_be_built_without_the_later_fields():
    report = ordercode.Report("", "unknown", None, None, {}, (), (), (), {}, "")
    assert (report.quantity, report.parts) == (None, ())


def test_remarks_on_both_sides_are_quoted():
    report = check("2) Для линии 3: 4 x Редуктор …, срочно, склад №2")
    assert [finding.message for finding in report.findings] == [
        "The words before the code were not checked: “Для линии 3”.",
        "The words after the code were not checked: “срочно, склад №2”.",
    ]
    assert (report.verdict, report.quantity) == ("valid", 4)


@pytest.mark.parametrize(
    "words", [" fan not required", " FAN not required", " fan: no", " fan drive"]
)
def test_an_option_that_is_only_spoken_of_is_not_ordered(words):
    assert ordercode.check(HDO + words).canonical == HDO


@pytest.mark.parametrize(
    "words", ["no brake", "not urgent", "без тормоза", "drive unit", "with fan"]
)
def test_an_option_stays_in_the_code_whatever_follows(words):
    assert ordercode.check(f"{HDO} FAN {words}").canonical == f"{HDO} FAN"


@pytest.mark.parametrize("line", ["ТК Деловые линии, …", "…, отправка ТК Деловые линии"])
def test_a_carrier_is_not_the_option_tk(line):
    assert check(line).verdict == "valid"


@pytest.mark.parametrize(
    ("code", "word", "verdict"),
    [
        (HDO, " TURBO", "invalid"),
        (HDO, ", TURBO", "review"),
        (HDO, " ТУРБО", "review"),
        (HDO, " VITON", "review"),
        (HDO.lower(), " turbo", "review"),
        (WORM, " ТУРБО", "review"),
        (WORM, " TURBO", "invalid"),
        (HDO, " Turbo", "valid"),
        (HDO, " DELIVERY BY FRIDAY", "valid"),
    ],
)
def test_an_unknown_word_in_the_codes_own_case_is_no_mere_note(code, word, verdict):
    assert ordercode.check(code + word).verdict == verdict


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        (f"{HDO} АФТ", f"{HDO} FAN"),
        (f"{HDO} афт, 2 шт", f"{HDO} FAN"),
        (f"{HDO} (АФТ)", f"{HDO} FAN"),
        (f"{HDO} Ф СЦ", f"{HDO} A CW"),
        (f"{HDO} ВЫ", f"{HDO} DS"),
        ("HDO 100 3 25ю0 LP Д 1 VP И3", HDO),
        ("РВЩ 100 3 25.0 LP L 1 VP B3", HDO),
        ("Редуктор рвщ 100 3 25б0 дз д 1 мз и3 срочно", HDO),
        ("RAP 180 2 R А1Ф 26.4 P280 B3", RAP),
        ("КФЗ 180 2 К А1Ф 26ю4 З280 И3 ИТ 280Ь 4", f"{RAP} BN 280M 4"),
        ("Ф503.ГР50 А1Ф 99ю5 З90 И3 2В3В-130", "A 50 3 UH50 F1A 99.5 P90 B3 2D3D-130"),
        ("Ф 50 3 UH50 F1A 99.5 P90 B3 2D3D-130", "A 50 3 UH50 F1A 99.5 P90 B3 2D3D-130"),
        ("ИТ 355ДВ 6", "BN 355LD 6"),
        ("РВЗ 60 2 18ю0 ДЗ ДВ ПД 180 И3", "HDP 60 2 18.0 LP LD GL 180 B3"),
        ("рвз 60 2 18ю0 дз дв пд 180 и3", "HDP 60 2 18.0 LP LD GL 180 B3"),
        ("РВЩ 100 3 25ю0 ДЗ Д 1 МЗ И3 В ЦПК", HDO),
        ("7X-V-50-20-GW24|K1-V519|120", WORM),
        ("7x-v-50-20-gw24/k1-v519/120 2 pcs", WORM),
        ("7Ч-М-50-20-GW24/Л1-М519/120", WORM),
        ("7WX-V-32/50-70(3?5[20)JG3-GW24/K1-G11/140", "7ЦЧ-М-32/50-70(3,5×20)ОП3-ПЦ24/Л1-П11/140"),
    ],
)
def test_the_wrong_layout_is_invalid_and_suggests_what_was_meant(typed, meant):
    report = ordercode.check(typed, suggest=True)
    assert (report.verdict, report.canonical) == ("invalid", None)
    assert [f.rule for f in report.findings if f.severity == "error"] == ["text.keyboard-layout"]
    assert report.suggestions[0].code == meant
    assert CHECKER.reader.names_a_family(typed)
    with pytest.raises(ordercode.ParseError, match="keyboard layout"):
        ordercode.parse(typed)


def test_the_wrong_layout_is_marked_and_explained():
    [finding] = check("… АФТ, 2 шт", lang="ru").findings
    assert finding.spans == ((28, 31),)
    assert finding.message == (
        "«АФТ» набрано в другой раскладке клавиатуры. Те же клавиши дают «FAN»."
    )


@pytest.mark.parametrize("words", ["вы писали", "мы ждём", "в сборе", "ф. Ромашка", "д. 5", "п.5"])
def test_russian_words_are_not_retyped(words):
    assert check(f"… {words}").verdict == "valid"


@pytest.mark.parametrize("text", ["Труба ф 50 3 м", "Круг ф 50 3 шт", "F 41 2 H40 F1A 18.9 P100"])
def test_other_goods_are_not_retyped(text):
    assert ordercode.check(text).verdict == "unknown"


@pytest.mark.parametrize(
    "parts",
    [
        ["1 pc ", f"{HDO} and 3 pcs ", RAP],
        ["", f"{RAP} BN 280M 4; ", "BN 280M 4"],
        ["", f"{RAP}, 2 шт; ", "BN 280M 4, 3 шт"],
        ["", f"7МЧ-М-50-20-ПЦ24/Л1-М519/120//{MOTOR}, ", f"{WORM} + ", MOTOR],
        ["Прошу  \u200b", "РВЩ 100 3 25ю0 ДЗ Д 1 МЗ И3 и ", "7X-V-50-20-GW24/K1-V519/120"],
        ["No code here, only HDO"],
    ],
)
def test_where_each_code_of_a_line_starts(parts):
    starts = [len("".join(parts[:count])) for count in range(1, len(parts))]
    assert CHECKER.code_starts("".join(parts)) == starts


def test_a_site_can_add_words(tmp_path):
    (tmp_path / "words").mkdir()
    table = "# source: our desk\nlist,words\neveryday,acme\ncount_units,stück\n"
    (tmp_path / "words" / "lexicon.csv").write_text(table, encoding="utf-8")
    line = f"{HDO} ACME 3 Stück"
    assert ordercode.check(line).verdict == "invalid"
    report = Checker([tmp_path]).check(line)
    assert (report.verdict, report.quantity) == ("valid", 3)


@pytest.mark.parametrize(
    "supply",
    [
        "50 Гц",
        "60Hz",
        "380 В",
        "220/380 В 50 Гц",
        "400 V, 50 Hz",
        "500V",
        "400/690 V",
        "575 V 60 Hz",
    ],
)
@pytest.mark.parametrize(
    "code", [RAP, "NMRV 050 40 PAM 71 B5", "NRV 050 30", "7Ч-М-50-20-ПЦ24-М519"]
)
def test_a_supply_after_a_code_is_a_wish_and_no_field(code, supply):
    report = ordercode.check(f"{code} {supply}")
    assert (report.canonical, report.verdict) == (code, "review")
    assert "text.requirement" in [finding.rule for finding in report.findings]


@pytest.mark.parametrize("count", ["1 pc", "1 PC", "1pc"])
@pytest.mark.parametrize("code", ["NMRV 050 30 PAM 71 B5 B3", "NRV 030 5"])
def test_a_count_in_one_of_the_familys_own_words(code, count):
    report = ordercode.check(f"{code} {count}")
    assert (report.verdict, report.quantity) == ("valid", 1)


@pytest.mark.parametrize("remark", ["(2)", "(Italy)", "( ACME )", "(KX12)"])
@pytest.mark.parametrize("code", [HDO, "NMRV 050 30 PAM 71 B5 B3", "NRV 050 30"])
def test_a_remark_in_brackets_is_one_whether_or_not_the_grammar_skips_brackets(code, remark):
    report = ordercode.check(f"{code} {remark}")
    assert (report.verdict, report.canonical) == ("valid", code)
    assert [rule for rule, _ in marked(report)] == ["text.unchecked"]


@pytest.mark.parametrize("word", ["AS", "L", "IT"])
def test_a_short_word_in_brackets_is_asked_about_where_the_options_are_not_all_listed(word):
    assert ordercode.check(f"NMRV 050 30 PAM 71 B5 B3 ({word})").verdict == "review"


def test_a_short_word_in_brackets_is_a_remark_where_they_are():
    report = ordercode.check(f"{HDO} (IT)")
    assert (report.verdict, report.canonical) == ("valid", HDO)


@pytest.mark.parametrize("fields", ["(PAM 71 B5) VS", "(71B5) (VS)", "PAM 71 (b5 vs)", "71B5 (vs)"])
def test_fields_in_skipped_brackets_stay_in_the_code(fields):
    assert ordercode.check(f"NMRV 050 30 {fields}").canonical == "NMRV 050 30 PAM 71 B5 VS"


@pytest.mark.parametrize("fields", ["30 0,37/1500", "30 160/14 B5", "FA1 30 PAM71 B5"])
def test_a_comma_after_a_field_of_nmrv_is_no_decimal_one(fields):
    code = f"NMRV 050 {fields} B3"
    assert ordercode.parse(code.replace(" ", ", ")) == ordercode.parse(code)


@pytest.mark.parametrize("figure", [" - 2", ", 2", " (2)"])
def test_a_small_figure_after_nrv_is_no_input_shaft(figure):
    report = ordercode.check(f"NRV 050 10{figure}")
    assert (report.verdict, report.canonical) == ("valid", "NRV 050 10")


@pytest.mark.parametrize(
    ("words", "fields"),
    [
        *(("В ЗТK", " B3 TK"), ("В ЗТК", " B3 TK"), ("в зтk", " B3 TK"), ("В ЗНDВ", " B3 HDB")),
        *(("В ЗОНЕ", ""), ("в ЗМК", ""), ("В ЗИП", ""), ("B3 В ЗМК", " B3")),
    ],
)
def test_a_position_typed_with_ze_for_three_is_told_from_a_russian_phrase(words, fields):
    report = ordercode.check(f"HDP80 2I=18LP LR VР {words}")
    assert report.canonical == f"HDP 80 2 18.0 LP LR VP{fields}"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("7X-V-50-20-DWG24-V519", "7Ч-М-50-20-ВЦП24-М519"),
        ("7X-V-130-20-GW48/KG1-G38/200", "7Ч-М-130-20-ПЦ48/ЛП1-П38/200"),
    ],
)
def test_keys_that_spell_a_word_are_retyped_within_a_mistyped_code(typed, meant):
    assert ordercode.check(typed, suggest=True).suggestions[0].code == meant


@pytest.mark.parametrize("measure", ["60 Hz", "90 Nm", "380 В", "400 V"])
@pytest.mark.parametrize("code", ["NRV 050 30", "SRT 50 70 AC24", "7Ч-М-50-20-ПЦ24-М519"])
def test_a_measure_in_a_familys_own_words_is_no_field(code, measure):
    assert ordercode.check(f"{code} {measure}").canonical == code


@pytest.mark.parametrize(
    "line", ["SK 1SI31 - 56C - 63S/4 100 шт", "Ч-80 40 100 шт", "Ч-80 A 15 100 шт"]
)
def test_the_end_of_another_makers_code_is_not_taken_for_thousands(line):
    assert ordercode.check(line).quantity is None


@pytest.mark.parametrize(
    ("line", "quantity"),
    [("Редукторы Ц2У 100 шт", 100), ("Редуктор Ц2У 100 шт. 2", 2), ("Редуктор Ц2У 100 3 шт", 3)],
)
def test_a_count_is_not_taken_for_the_size_of_another_series(line, quantity):
    assert ordercode.check(line).quantity == quantity


@pytest.mark.parametrize(
    ("line", "quantity"),
    [
        *(("2 шт …", 2), ("2 pcs of …", 2), ("12 x …", 12), ("Поз. 14 …", None)),
        *(("3) две штуки …", 2), ("2 шт. Модуль …", 2), ("- …", None)),
    ],
)
def test_a_module_alone_may_follow_a_quantity_or_an_item_number(line, quantity):
    report = check(line, "BSM50 CW")
    assert (report.verdict, report.canonical, report.quantity) == ("valid", "BSM50 CW", quantity)
    assert ordercode.scan(f"{HDO}\n{report.input}")[1] == report


@pytest.mark.parametrize(
    "line", ["2 шт Servo motor BSM50", "Редуктор CMRV 50 BSM50 CW", "2 шт ISM 433"]
)
def test_a_module_after_other_words_is_not_read(line):
    assert ordercode.check(line).verdict == "unknown"


def test_a_sites_unit_is_one_though_it_is_a_word_of_the_family(tmp_path):
    (tmp_path / "words").mkdir()
    table = "# source: our desk\nlist,words\ncount_units,ha\n"
    (tmp_path / "words" / "lexicon.csv").write_text(table, encoding="utf-8")
    report = Checker([tmp_path]).check("NRV 050 30 14 HA")
    assert (report.canonical, report.quantity) == ("NRV 050 30", 14)


def test_a_bare_code_is_read_without_the_modules_that_read_prose():
    script = f"import sys, ordercode; print(ordercode.check({HDO!r}).verdict, *sys.modules)"
    verdict, *modules = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert verdict == "valid"
    assert "ordercode.reading.line.bare" in modules
    assert "ordercode.reading.line.boundary" not in modules


@pytest.mark.parametrize("adapter", ["Pam280", "pam 280"])
def test_an_adapter_in_small_letters_is_a_field_whatever_follows(adapter):
    report = ordercode.check(f"RAP 180 2 R F1A 26.4 B3 {adapter}, 2 шт")
    assert (report.canonical, report.quantity) == (RAP, 2)


@pytest.mark.parametrize("words", ["на 2 линию", "НА 2 ЛИНИЮ"])
@pytest.mark.parametrize("code", ["NRV 050 30", "nrv 050 30"])
def test_a_preposition_is_not_the_pre_stage_ha(code, words):
    assert ordercode.check(f"{code} {words}").canonical == "NRV 050 30"


@pytest.mark.parametrize("code", [HDO, RAP, "NRV 050 30"])
def test_invisible_characters_may_stand_for_all_the_spaces(code):
    assert ordercode.check(code.replace(" ", "\u200b")).canonical == code
