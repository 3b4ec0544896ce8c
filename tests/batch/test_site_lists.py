"""A site's own family and words count at every step of reading and checking a list."""

import shutil
from pathlib import Path

import pytest

from ordercode import Duty, Validator
from ordercode.batch import ListError, read_order, save_order
from ordercode.orders import OrderLine
from tests.batch.support import VALIDATOR, as_csv, reports, saved

EXAMPLE = Path(__file__).parents[2] / "examples" / "site-family"
CODE = "ZW 50 30 P71 B5 B3"


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The example family, and a greeting that the shipped words lack."""
    folder = shutil.copytree(EXAMPLE, tmp_path_factory.mktemp("site") / "rules")
    (folder / "words").mkdir()
    saved(folder / "words", "# source: our customers\nlist,words\ngreetings,ahoj\n", "lexicon.csv")
    return Validator([folder])


def codes_in(path, validator):
    return [line.code for line in read_order(path, validator).lines]


def test_its_column_header_and_duties_are_found(site, tmp_path):
    path = saved(tmp_path, as_csv([["May"], ["No", "Ref", "Torque, Nm"], ["1", CODE, "20"]]))
    assert read_order(path, site).lines == [OrderLine(CODE, Duty(torque=20), {"No": "1"})]
    with pytest.raises(ListError, match="no order codes"):
        read_order(path, VALIDATOR)


def test_its_decimal_comma_parts_no_cells(site, tmp_path):
    code = "ZW 50 7,5 P71 B5 B3"
    assert codes_in(saved(tmp_path, f"Code,Qty\n{code},2\n"), site) == [code]


@pytest.mark.parametrize("encoding", ["cp1251", "cp866", "koi8-r"])
def test_its_codes_show_the_encoding(site, tmp_path, encoding):
    code = "ZW 50 30 Р71 В5 В3"  # with Cyrillic look-alikes, the file's only Russian letters
    assert codes_in(saved(tmp_path, code, encoding=encoding), site) == [code]


def test_its_greeting_opens_a_letter(site, tmp_path):
    path = saved(tmp_path, f"Ahoj Jan,\n{CODE}\n", "letter.txt")
    assert codes_in(path, site) == [CODE]
    assert "letter" in read_order(path, site).notes[0]("en")


def test_its_order_is_saved_and_opened(site, tmp_path):
    lines = [OrderLine(CODE, Duty(torque=20))]
    save_order(tmp_path / "order.xlsx", lines, site)
    assert read_order(tmp_path / "order.xlsx", site).lines == lines


def test_worker_processes_know_it_and_give_the_same_reports_in_the_same_order():
    listed = "".join(f"{count} x {CODE}\n" for count in range(1, 41))
    listed += "HDO 100 3 25.5 LP L 1 VP B3"
    checked = reports("-", "--jobs", 2, "--rules", EXAMPLE, stdin=listed)
    verdicts = [(line["family"], line["verdict"]) for line in checked]
    assert verdicts == [*[("zw", "valid")] * 40, ("hdo", "invalid")]
    assert checked == reports("-", "--jobs", 1, "--rules", EXAMPLE, stdin=listed)
