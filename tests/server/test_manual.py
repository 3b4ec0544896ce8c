"""The examples in the pages for integrators, run as they are printed."""

import json
import re
import shutil
import subprocess
import sys

import pytest

from ordercode.server import bodies
from ordercode.server.operations import OPERATIONS
from tests.server.support import PATIENCE, ROOT, environment

PAGE = (ROOT / "docs" / "integration.md").read_text(encoding="utf-8")
EXAMPLE = re.compile(r"```(sh|python)\n([^`]*)```\n\n```(text|json)\n([^`]*)```")
EXAMPLES = EXAMPLE.findall(PAGE)


def assert_holds(got, shown):
    """The page leaves keys out, and cuts lists short."""
    if isinstance(shown, dict):
        for key in shown:
            assert_holds(got[key], shown[key])
    elif isinstance(shown, list):
        for pair in zip(got[: len(shown)], shown, strict=True):
            assert_holds(*pair)
    else:
        assert got == shown


@pytest.mark.parametrize(
    ("language", "source", "form", "shown"), EXAMPLES, ids=[example[0] for example in EXAMPLES]
)
def test_an_example_prints_what_the_page_shows(service, language, source, form, shown):
    if language == "sh" and not shutil.which("curl"):
        pytest.skip("curl is not installed")
    source = source.replace("http://127.0.0.1:8000", service.url)
    output = subprocess.check_output(
        ["sh" if language == "sh" else sys.executable, "-c", source],
        cwd=ROOT,
        env=environment(no_proxy="127.0.0.1", PYTHONUTF8="1"),
        encoding="utf-8",
        timeout=PATIENCE,
    )
    read = json.loads if form == "json" else str
    assert_holds(read(output), read(shown))


def test_no_example_is_left_out():
    assert len(EXAMPLES) == PAGE.count("```python") + PAGE.count("\ncurl ") > 0


def test_the_limits_are_the_real_ones():
    mebibytes = bodies.MAX_BODY_BYTES / 2**20
    for limit in (f"{mebibytes:g} MiB", f"{bodies.MAX_ITEMS:,} items", f"{bodies.BODY_SECONDS} s"):
        assert limit in PAGE


def test_every_route_is_named():
    assert [route.name for route in OPERATIONS if f"`{route.name}`" not in PAGE] == []


def test_the_metrics_are_the_real_ones(service):
    served = re.findall(r"^# TYPE (\w+)", service.send("GET", "/metrics").body, re.MULTILINE)
    listed = re.findall(r"^\| `(ordercode_\w+)`", PAGE, re.MULTILINE)
    assert listed == [name for name in served if not name.endswith("_created")]


def test_the_page_on_site_rules_quotes_the_example_folder():
    page = (ROOT / "docs" / "site-rules.md").read_text(encoding="utf-8")
    quoted = [path.read_text(encoding="utf-8") for path in ROOT.glob("examples/site-rules/*/*")]
    assert quoted and all(text in page for text in quoted)
