"""An order that is saved opens again as it was."""

import pytest

from ordercode import Duty, Validator
from ordercode.batch import OrderLine, read_order, save_order
from tests.batch.support import INVALID, LISTS, PLAIN, VALID, as_csv, saved

EVERY_FIELD = Duty(
    **dict.fromkeys(("n1", "n2", "motor_power", "peak_torque", "life"), 1400),
    **dict.fromkeys(("radial_out", "axial_out", "radial_in", "axial_in", "altitude"), 1000.5),
    **dict.fromkeys(("starts_per_hour", "peaks_per_hour", "hours_per_day"), 8),
    **dict.fromkeys(("offset_out", "offset_in", "ambient"), -15.5),
    **{"drive_out": "chain", "diameter_out": 200, "drive_in": "v-belt", "diameter_in": 125},
    **{"load_class": "B", "prime_mover": "turbine", "space": "outdoor", "reversing": False},
    **{"torque": 7.125, "service_factor": 1.25, "duty_cycle": 1, "zone": 0},
    max_surface_temp=135,
)


def reopened(folder, lines, kind, lang="en"):
    save_order(folder / f"order.{kind}", lines, Validator(), lang)
    return read_order(folder / f"order.{kind}").lines


@pytest.mark.parametrize("kind", ["xlsx", "csv"])
@pytest.mark.parametrize("lang", ["en", "ru"])
def test_codes_duties_and_own_cells_come_back(tmp_path, kind, lang):
    lines = [
        OrderLine("Подшипник 6208", Duty(power=1.5), {"Заказ": "00016"}),
        OrderLine(VALID, EVERY_FIELD, {"Заказ": "00017", "Note": "a;b,\nc"}),
        OrderLine(INVALID),
    ]
    assert reopened(tmp_path, lines, kind, lang) == lines


def test_any_list_opens_as_an_order():
    order = read_order(LISTS / "accounting-cp1251.csv")
    cells = {"№": "1", "Кол-во": "1,000", "Ед.": "шт"}
    assert (len(order.lines), order.lines[0]) == (9, OrderLine(f"Редуктор {VALID}", None, cells))
    assert "cp1251" in order.notes[0]("en")


def test_a_duty_that_makes_no_sense_is_kept_to_be_mended(tmp_path):
    path = saved(tmp_path, as_csv([["Code", "Torque, kNm", "n1"], [PLAIN, "7", "fast"]]))
    (line,) = reopened(tmp_path, read_order(path).lines, "xlsx")
    assert line.fault.field == "n1"
    assert line.cells == {"torque": "7 knm", "n1": "fast"}
