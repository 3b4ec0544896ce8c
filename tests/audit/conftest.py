from functools import cache

import pytest

from ordercode.audit import lint_file
from tests.audit.support import run_with, shipped_text


@pytest.fixture(scope="package", autouse=True)
def each_lint_file_is_parsed_once():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lint_file, "read_toml", cache(lint_file.read_toml))
        yield


@pytest.fixture
def seeded():
    def found(check, file, old, new):
        text = shipped_text(file)
        assert old in text
        run = run_with(file, text.replace(old, new, 1))
        return [(problem.kind, problem.text.en) for problem in check(run)]

    return found
