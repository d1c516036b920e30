"""Imports report their progress as every task does."""

from projects.tasks.progress import Progress

__all__ = ["Progress"]
