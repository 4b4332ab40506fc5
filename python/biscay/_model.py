from __future__ import annotations

import hashlib
import inspect
from collections.abc import Callable, Generator, Mapping, Sequence
from typing import Any

from biscay._errors import InputError
from biscay._json import to_json

Function = Callable[[dict[str, Any], int], Mapping[str, Any]]


class Model:
    """Any Python function, as the subject of `run`, `compare`, `sweep` and `calibrate`.

    `function(parameters, seed)` makes one run, and returns a dict such as `{"cases": [3, 8, 21], "peak": 21}`.
    A list or an array has a value for each period, and a bare number is a result of the whole run. Periods are
    steps from 1, unless a list named `period` gives them. A DataFrame with a row for each period does as well.

    The seed differs between replications and is the same at every setting. Draw all randomness from it, so that
    comparisons are paired and results can be repeated. An exception from the function reaches the caller.

    Args:
        function: Makes one run.
        parameters: A default for each parameter that `set`, `vary` or `free` may name.
        name: For reports. By default it is the function's.
        processes: How many processes make runs at once, or -1 for one on each core. The results are the same.
            Starting them takes about a second, so they pay only for a function that takes a millisecond or more.
    """

    __module__ = "biscay"

    def __init__(
        self,
        function: Function,
        parameters: Mapping[str, Any] | None = None,
        *,
        name: str | None = None,
        processes: int = 1,
    ) -> None:
        if not callable(function):
            raise InputError(f"A model is a function(parameters, seed), not a {type(function).__name__}.")
        if not isinstance(parameters, Mapping | None):
            raise InputError(f"parameters is a {type(parameters).__name__}. Give a dict of names and values.")
        if not isinstance(processes, int) or (processes < 1 and processes != -1):
            raise InputError(f"processes is {processes!r}. Give 1 or more, or -1 for one on each core.")
        self.function = function
        self.parameters = dict(parameters or {})
        self.name = str(name or getattr(function, "__name__", "model").strip("<>"))
        self.processes = processes

    def __repr__(self) -> str:
        return f"biscay.Model({self.name}, parameters={self.parameters})"


def source_digest(function: Function) -> str:
    """Of the function's code, and of the functions, classes and constants of its own module that it names."""
    function = getattr(function, "func", function)  # of a functools.partial
    digest = hashlib.sha256()
    seen: set[int] = set()

    def add(item: Any, names: Mapping[str, Any]) -> None:
        if isinstance(item, int | float | str):
            digest.update(ascii(item).encode())
            return
        if id(item) in seen:
            return
        seen.add(id(item))
        if inspect.iscode(item):
            digest.update(item.co_code)
            for part in (*item.co_consts, *item.co_names, *(names.get(name) for name in item.co_names)):
                add(part, names)
        elif isinstance(item, tuple):
            for part in item:
                add(part, names)
        elif getattr(item, "__module__", None) == getattr(function, "__module__", None):
            if inspect.isfunction(item):
                add(item.__code__, item.__globals__)
                add(item.__defaults__, names)
            elif inspect.isclass(item):
                for member in vars(item).values():
                    add(member, names)

    add(function if inspect.isfunction(function) else type(function), {})
    return digest.hexdigest()[:16]


def answers(model: Model, runs: Sequence[tuple[dict[str, Any], int]]) -> Generator[str, None, None]:
    """The JSON of each run's answer, in order."""
    if model.processes == 1:
        return (_answer(model, parameters, seed) for parameters, seed in runs)
    import joblib

    pool = joblib.Parallel(n_jobs=model.processes, return_as="generator")
    made: Generator[str, None, None] = pool(joblib.delayed(_answer)(model, *run) for run in runs)
    return made


def _answer(model: Model, parameters: dict[str, Any], seed: int) -> str:
    run = f"{model.name}({parameters}, seed={seed})"
    try:
        answer: Any = model.function(parameters, seed)
    except Exception as error:
        error.__notes__ = [*getattr(error, "__notes__", []), f"Biscay had called {run}."]
        raise
    if hasattr(answer, "columns"):
        answer = answer.to_dict("list")
    return to_json(answer, f"The answer of {run}")
