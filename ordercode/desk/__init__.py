"""The full-screen order desk."""

from ordercode.desk.app import DeskApp

__all__ = ["DeskApp"]
