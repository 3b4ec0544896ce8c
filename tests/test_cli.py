"""`check` and `select` as commands."""

import json

import pytest
from click.testing import CliRunner

import ordercode
from ordercode.cli.group import cli

VALID = "HDO 100 3 25.0 LP L 1 G 180 B3 FAN"
DRY = "HDO 120 3 32.0 LP L 1 VP V5"


def run(*arguments, stdin=None, **environment):
    environment = {"LC_ALL": "C", "COLUMNS": "80", **environment}
    return CliRunner().invoke(cli, arguments, stdin, environment, catch_exceptions=False)


@pytest.mark.parametrize(
    ("codes", "status"),
    [([VALID], 0), ([DRY], 1), (["6208"], 1), (["HDO 100"], 3), (["HDO 100", DRY, VALID], 1)],
)
def test_the_exit_status_follows_the_worst_verdict(codes, status):
    assert run("check", *codes).exit_code == status


def test_an_error_is_drawn_like_a_compilers():
    assert run("check", DRY).stdout.splitlines()[:7] == [
        "HDO 120 3 32.0 LP L 1 VP V5",
        "                         ^^",
        "error  In position V5 this unit's upper bearings stand above the oil, so it",
        "       needs an oil pump. Add OP2 or MOP.",
        "       hdo.forced-lubrication · Bonfiglioli HDO R0, §3.6.2",
        "",
        "try  HDO 120 3 32.0 LP L 1 VP V5 MOP  (valid)",
    ]


def test_json_is_the_librarys_report():
    expected = ordercode.check(DRY, ordercode.Duty(n1=900), suggest=True).to_dict()
    assert json.loads(run("check", DRY, "--n1", "900", "--format", "json").stdout) == expected
    assert len(json.loads(run("check", DRY, VALID, "--format", "json").stdout)) == 2


def test_codes_come_from_standard_input_too():
    lines = run("check", "-", "--format", "jsonl", stdin=f"{VALID}\n\n{DRY}\n").stdout.splitlines()
    assert [json.loads(line)["verdict"] for line in lines] == ["valid", "invalid"]


def test_each_check_has_a_bar_and_its_steps():
    output = run("check", VALID, "--torque", "9 000", "--service-factor", "1,5").stdout
    assert "[#############.......]   63%  84.22 of 133 kW" in output
    assert "Pr1 = Mr2·n2/(9550·η) = 9000·56/(9550·0.94) = 56.14 kW" in output


def test_a_senseless_duty_is_a_wrong_call():
    result = run("check", VALID, "--torque", "-5")
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr == "error: torque: must be at least 0, not -5.\n"


def test_russian_by_flag_or_locale():
    assert "нужен масляный насос" in run("check", DRY, "--lang", "ru").stdout.replace(
        "\n       ", " "
    )
    assert "ошибка" in run("check", DRY, LC_ALL="ru_RU.UTF-8").stdout


def test_users_text_stays_text():
    output = run("check", f"{VALID} [bold]urgent[/bold] \x1b[2J :smile:").stdout
    assert "[bold]urgent[/bold]" in output
    assert ":smile:" in output
    assert "\x1b" not in output


def test_select_states_its_defaults_and_keeps_json_clean():
    flags = ("select", "--n2", "56", "--torque", "9000", "--family", "hdo", "--position", "V5")
    assert "input speed 1400 rpm" in run(*flags).stdout
    result = run(*flags, "--format", "json", "--limit", "1")
    assert [report["fields"]["position"] for report in json.loads(result.stdout)] == ["V5"]
    assert result.exit_code == 0


def test_select_says_what_was_in_the_way():
    result = run("select", "--n2", "56", "--torque", "900000", "--family", "hdo")
    assert result.exit_code == 1
    assert "Nothing fits. HDO 140" in result.stdout
    assert run("select", "--torque", "9000").exit_code == 2


def test_figures_with_decimal_commas_are_listed_apart():
    assert "3,5; 6,3 or 8" in run("check", "7ЦЧ-М-32/50-80(4×20)-ПЦ24-П11", COLUMNS="300").stdout


def test_a_code_without_quotes_gets_a_hint():
    assert f'use quotes: ordercode check "{DRY}"' in run("check", *DRY.split()).stderr
    assert run("check", VALID, DRY, "6208").stderr == ""
