"""The `ordercode` command."""

from ordercode.cli.group import main

__all__ = ["main"]
