"""Runs a command, and attends to it until it ends."""

from __future__ import annotations

import atexit
import json
import os
import tempfile
import time
import warnings
from collections.abc import Mapping
from pathlib import Path

from biscay import _core
from biscay._errors import InputError, Rejected, pass_on
from biscay._invocation import PATH_TYPES, Invocation
from biscay._json import to_json
from biscay._model import Model, answers, source_digest
from biscay._progress import ProgressBar
from biscay._result import Result

POLL_MILLISECONDS = 50
GOES_ON = (_core.Kind.WARNING, _core.Kind.REQUESTS)

# Commands that were abandoned in a step that cannot be cut short. They stop at its end.
_stragglers: list[_core.Job] = []


def execute(invocation: Invocation, flags: Mapping[str, object]) -> Result:
    invocation.add_flags(flags)
    out, scratch = flags.get("out"), None
    if out is None and flags.get("resume"):
        raise InputError("resume needs the folder to continue. Add out=FOLDER.")
    if out is None and invocation.takes("out"):
        scratch = tempfile.TemporaryDirectory(prefix="biscay-", ignore_cleanup_errors=True)
        out = scratch.name
        invocation.add_flags({"out": out})
    if out is not None and not (isinstance(out, PATH_TYPES) and out):
        raise InputError(f"out is {out!r}. Give the path of a folder.")
    if flags.get("out") is not None:
        _wait_for_stragglers()  # One of them may still hold the folder.
    invocation.add_json_flag()
    try:
        last = _attend(invocation, is_scratch=scratch is not None)
    except BaseException:
        if scratch is not None:
            scratch.cleanup()
        raise
    folder = None if out is None else Path(os.fsdecode(out)).absolute()
    result = Result(invocation.command, json.loads(last.text), folder, scratch)
    if last.kind is _core.Kind.REJECTED:
        rejection = Rejected(result.headline)
        rejection.result = result
        raise rejection
    return result


def _attend(invocation: Invocation, is_scratch: bool) -> _core.Message:
    models = {
        name: to_json(
            {"name": model.name, "parameters": model.parameters, "source": source_digest(model.function)},
            f"The parameters of {model.name}",
        )
        for name, model in invocation.models.items()
    }
    bar = ProgressBar(invocation.command)
    job = _core.Job(invocation.words(), invocation.texts, models, is_scratch)
    message = None
    try:
        while message is None or message.kind in GOES_ON:
            bar.show(*job.progress())
            message = job.next(POLL_MILLISECONDS)
            if message is None:
                continue
            if message.kind is _core.Kind.REQUESTS:
                _serve(job, invocation.models, message.text, bar)
            else:
                bar.erase()
                pass_on(message)
        return message
    finally:
        bar.erase()
        if (message is None or message.kind in GOES_ON) and not _stop(job, seconds=0.5):
            _stragglers.append(job)


def _serve(job: _core.Job, models: Mapping[str, Model], requests: str, bar: ProgressBar) -> None:
    asked = json.loads(requests)
    made = answers(models[asked["model"]], asked["runs"])
    try:
        for answer in made:
            if not job.answer(answer):
                break
            bar.show(*job.progress())
    finally:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # joblib would warn of the runs that are no longer wanted.
            made.close()


def _stop(job: _core.Job, seconds: float) -> bool:
    """Whether the command has ended in that time."""
    job.stop()
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        message = job.next(POLL_MILLISECONDS)
        if message is not None and message.kind not in GOES_ON:
            return True
    return False


@atexit.register
def _wait_for_stragglers() -> None:
    """A command that outlived the interpreter would find its library being unloaded."""
    while _stragglers:
        _stop(_stragglers.pop(), seconds=5)
