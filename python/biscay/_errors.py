from __future__ import annotations

import os
import sys
import warnings
from typing import TYPE_CHECKING

from biscay import _core

if TYPE_CHECKING:
    from biscay._result import Result


class Error(Exception):
    """The work could not be done, as when a disk is full."""

    __module__ = "biscay"


class InputError(Error, ValueError):
    """An argument, a file or a model's answer is at fault. The message names the place and the remedy."""

    __module__ = "biscay"


class Rejected(Error):
    """The record rejects the model, and `fail_on_reject` was given. `result` holds the whole result."""

    __module__ = "biscay"
    result: Result


class BiscayWarning(UserWarning):
    """What the program would print as a warning."""

    __module__ = "biscay"


def pass_on(message: _core.Message) -> None:
    """Warns or raises, if that is what the message asks."""
    if message.kind is _core.Kind.BAD_INPUT:
        raise InputError(message.text)
    if message.kind is _core.Kind.FAILURE:
        raise Error(message.text)
    if message.kind is _core.Kind.WARNING:
        warn(message.text)


def warn(text: str) -> None:
    """The warning names the line that called this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    warnings.warn(text, BiscayWarning, stacklevel=level)
