import pytest

from tests.server.support import serving


@pytest.fixture(scope="session")
def service():
    with serving() as running:
        yield running
