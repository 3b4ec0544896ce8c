"""The service's throughput and latency on loopback, with the clients on the same machine."""

import json
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection

from benchmarks import codes
from benchmarks.measure import Result, percentile, seconds
from tests.server.support import serving

_BATCH = 1000


def _ask(port: int, route: str, bodies: Sequence[object]) -> list[float]:
    """One client on one connection, each request after the last answer."""
    took = []
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        for body in bodies:
            content = json.dumps(body).encode()
            began = time.perf_counter()
            connection.request("POST", route, content, {"Content-Type": "application/json"})
            answer = connection.getresponse()
            answer.read()
            took.append(time.perf_counter() - began)
            if answer.status != 200:
                raise AssertionError(f"{route} answered {answer.status}")
    return took


def _checks(port: int, items: Sequence[object], clients: int) -> Result:
    shares = [items[client::clients] for client in range(clients)]
    began = time.perf_counter()
    with ThreadPoolExecutor(clients) as pool:
        answers = pool.map(lambda share: _ask(port, "/v1/check", share), shares)
        took = [one for answer in answers for one in answer]
    rate = len(items) / (time.perf_counter() - began)
    median, slow = (seconds(percentile(took, share)) for share in (0.5, 0.99))
    said = f"{rate:.0f} a second; median {median}, 99th percentile {slow}"
    return Result(f"`POST /v1/check`, one worker, {clients} at a time", said)


def run() -> Iterator[Result]:
    items = [{"code": code} for code in codes.mixed()]
    third = len(items) // 3
    with serving() as service:
        yield _checks(service.port, items[:third], 1)
        yield _checks(service.port, items[third : 2 * third], 16)
        (took,) = _ask(service.port, "/v1/batch", [{"items": items[-_BATCH:]}])
    yield Result(f"`POST /v1/batch`, {_BATCH} codes", f"{_BATCH / took:.0f} codes a second")
