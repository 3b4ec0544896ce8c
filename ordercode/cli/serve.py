"""`ordercode serve`."""

import math
import os
import re
from functools import partial
from importlib.util import find_spec
from typing import Any

import click

from ordercode.cli.common import common_options
from ordercode.cli.language import call_lang
from ordercode.cli.translated import option, subcommand
from ordercode.errors import OrderCodeError
from ordercode.text import Lang, Text, _
from ordercode.validator import Validator, checker_of

_TOKEN_VARIABLE = "ORDERCODE_TOKEN"
_SERVER_LIBRARIES = ("litestar", "msgspec", "prometheus_client", "uvicorn")
# `*`, or a scheme and a host, with or without a port.
_ORIGIN = re.compile(r"\*|[a-z][a-z0-9+.-]*://[a-z0-9_.:*\[\]-]+")


def _read_seconds(ctx: click.Context, parameter: click.Parameter, typed: str) -> float:
    """A finite time. Click's own float would take `nan`, and so switch the deadline off."""
    try:
        seconds = float(typed.replace(",", "."))
    except ValueError:
        seconds = math.nan
    if not 0 <= seconds < math.inf:
        raise click.BadParameter(_("give a number of seconds, such as 10 or 0.5.")(call_lang()))
    return seconds


def _read_origins(
    ctx: click.Context, parameter: click.Parameter, typed: tuple[str, ...]
) -> tuple[str, ...]:
    """The origins as a browser spells them. One that no browser could send is refused."""
    origins = tuple(origin.lower().removesuffix("/") for origin in typed)
    for origin in origins:
        if not _ORIGIN.fullmatch(origin):
            message = _("write {origin} as a browser sends it, such as https://shop.example.")
            raise click.BadParameter(message(call_lang(), origin=repr(origin)))
    return origins


@subcommand(
    "serve",
    _(
        "Answer checks over HTTP. /docs and /openapi.json describe the routes.\n\n"
        "With ORDERCODE_TOKEN set, every route but /healthz needs that bearer token. "
        "SIGHUP reloads the rules."
    ),
)
@option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    metavar="HOST",
    help=_("The address to listen on."),
)
@option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8000,
    show_default=True,
    metavar="N",
    help=_("The port; 0 takes any free one."),
)
@option(
    "--workers",
    type=click.IntRange(1),
    default=1,
    show_default=True,
    metavar="N",
    help=_("Processes to run."),
)
@option(
    "--queue-size",
    type=click.IntRange(1),
    default=64,
    show_default=True,
    metavar="N",
    help=_("How many searches and batches a worker takes at once."),
)
@option(
    "--search-seconds",
    default="10",
    callback=_read_seconds,
    show_default=True,
    metavar="N",
    help=_("The deadline of each search."),
)
@option(
    "--cors-origin",
    "cors_origins",
    multiple=True,
    callback=_read_origins,
    metavar="URL",
    help=_("A site whose pages may call the service, or * for any; may be repeated."),
)
@option(
    "--request-log/--no-request-log",
    default=True,
    help=_("Write a line for each request to standard error. On by default."),
)
@common_options
def command(host: str, port: int, lang: Lang, validator: Validator, **flags: Any) -> None:
    if not all(map(find_spec, _SERVER_LIBRARIES)):
        raise OrderCodeError(
            _(
                "The service needs the extra `server`. "
                'In the project\'s folder, run: pip install ".[server]"'
            )
        )
    from ordercode.server import process
    from ordercode.server.settings import Settings

    token = os.fsencode(os.environ.get(_TOKEN_VARIABLE, "")).strip()
    with process.listen(host, port) as listener:
        url = process.url_of(listener)
        warning = _tokenless_warning(local=process.is_loopback(listener.getsockname()[0]))
        if warning and not token:
            click.echo(warning(lang, url=url, variable=_TOKEN_VARIABLE), err=True)
        listening = _("Listening on {url}, ruleset {ruleset}")
        checker = checker_of(validator)
        announce = partial(click.echo, listening(lang, url=url, ruleset=checker.ruleset), err=True)
        process.serve(listener, checker, Settings(lang=lang, token=token, **flags), announce)


def _tokenless_warning(*, local: bool) -> Text | None:
    """The warning for a service with no token. On loopback, only an empty variable gets one."""
    if not local:
        return _(
            "warning: other machines can reach {url}, and no token is asked of them. Set "
            "{variable}."
        )
    if _TOKEN_VARIABLE in os.environ:
        return _("warning: {variable} is empty, so no token is asked for.")
    return None
