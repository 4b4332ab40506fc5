"""The commands. Each takes the flags of its namesake as keywords, with underscores for dashes."""

from __future__ import annotations

import os
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeAlias

from biscay import _tables
from biscay._invocation import PATH_TYPES, Invocation
from biscay._model import Model
from biscay._result import Result
from biscay._running import execute

if TYPE_CHECKING:
    import pandas as pd
    from numpy.typing import ArrayLike

FilePath: TypeAlias = "str | os.PathLike[str]"
Scenario: TypeAlias = "FilePath | Mapping[str, Any]"
Table: TypeAlias = "FilePath | pd.DataFrame | pd.Series[Any] | Mapping[str, Any] | ArrayLike"
Settings: TypeAlias = "Mapping[str, Any]"
Ranges: TypeAlias = "Mapping[str, tuple[float, float]]"
Choices: TypeAlias = "Mapping[str, Sequence[Any]]"


def run(
    scenario: Scenario | Model | None = None,
    *,
    set: Settings | None = None,
    reps: int | None = None,
    seed: int | None = None,
    **flags: Any,
) -> Result:
    """Replicate a scenario, and validate it against its record if it has one.

    Args:
        scenario: A built-in name, a path, a dict as in a scenario file, or a `Model`.
        set: Settings to change, such as `{"uboats.surfacing": "night"}`.
        reps: How many replications (default 1,000).
        seed: It repeats the results exactly (default 1).
        **flags: Any other flag of `biscay run`, such as `precision=0.02`, `by=["light"]` or `out="folder"`.

    Returns:
        A result whose `table` has a row for each month of each replication.
    """
    return execute(_about("run", scenario), {"set": set, "reps": reps, "seed": seed, **flags})


def validate(
    observed: Table | None = None,
    simulated: Table | Result | Sequence[FilePath] | Mapping[str, FilePath] | None = None,
    *,
    observed_events: Table | None = None,
    simulated_events: Table | Result | None = None,
    **flags: Any,
) -> Result:
    """Ask whether a record that happened once could be one more replication of a simulation.

    Args:
        observed: The record. An array has a value for each period, and a dict of arrays one for each measure.
        simulated: The replications: a DataFrame, one or more paths, or the result of `run`. An array has a row for
            each replication and a column for each period, and a dict has an array or a path for each measure.
        observed_events: What happened where, with a date, lat and lon for each event.
        simulated_events: The same for each replication.
        **flags: Any other flag of `biscay validate`, such as `methods=["all"]` or `where={"aircraft": 15}`.

    Returns:
        A result whose `["conclusion"]["p"]` decides the verdict.
    """
    call = Invocation("validate")
    observed, simulated = _tables.as_pandas(observed), _tables.as_pandas(simulated)
    named = None
    if not all(_is_stored(table) for table in (observed, simulated)):
        named = _tables.sole_measure(observed) or _tables.sole_measure(simulated)
    measure = named or _tables.UNNAMED
    record = _file(call, observed, "observed", _tables.record_csv, measure)
    periods = _rows_in(call, record)
    files = {
        "observed": record,
        "simulated": _file(
            call, simulated, "simulated", _tables.replications_csv, measure, periods, flags.get("columns_are")
        ),
        "observed_events": _file(call, observed_events, "observed_events", _tables.events_csv),
        "simulated_events": _file(call, simulated_events, "simulated_events", _tables.events_csv),
    }
    if (named is not None or not _is_stored(observed)) and _tables.is_pivoted(simulated, measure):
        files["simulated"] = {measure: files["simulated"]}
    return execute(call, {**files, **flags})


def stats(method: str, *samples: Table, **flags: Any) -> Result:
    """Apply one statistical method, as in `stats("welch", x, y)`. `stats("list")` names them all.

    Args:
        method: Its name.
        *samples: X, and then Y if the method takes two. Each is an array, a DataFrame or a path.
        **flags: Any flag of `biscay stats`, such as `alternative="less"` or `column="kills"`.
    """
    call = Invocation("stats")
    call.add_positional(str(method))
    for sample in samples:
        if isinstance(sample, str | os.PathLike):
            call.add_positional(os.fsdecode(sample))
        else:
            call.add_positional(call.stand_in("sample", _tables.plain_csv(sample, "A sample")))
    return execute(call, flags)


def compare(
    *scenarios: Scenario | Model,
    set: Settings | None = None,
    vary: Choices | None = None,
    measure: str | None = None,
    reps: int | None = None,
    seed: int | None = None,
    **flags: Any,
) -> Result:
    """Compare alternatives under the same luck, and say which is best.

    Args:
        *scenarios: One or more scenarios, or models.
        set: Settings to change in all of them.
        vary: Values to try, such as `{"uboats.surfacing": ["day", "night"]}`. Every combination is run.
        measure: What to compare (default: sightings, or a model's first).
        reps: Replications of each alternative (default 200).
        seed: It repeats the results exactly (default 1).
        **flags: Any other flag of `biscay compare`, such as `select=True` or `minimize=True`.
    """
    keywords = {"set": set, "vary": vary, "measure": measure, "reps": reps, "seed": seed}
    return execute(_about("compare", *scenarios), {**keywords, **flags})


def sweep(
    scenario: Scenario | Model | None = None,
    *,
    set: Settings | None = None,
    vary: Ranges | None = None,
    measure: str | None = None,
    seed: int | None = None,
    **flags: Any,
) -> Result:
    """Vary settings over ranges, and find how much each one matters.

    Args:
        scenario: A scenario or a `Model`.
        set: Settings to change throughout.
        vary: The range of each setting, such as `{"contact_rate": (0.1, 0.5)}`.
        measure: What to follow (default: sightings, or a model's first).
        seed: It repeats the results exactly (default 1).
        **flags: Any other flag of `biscay sweep`, such as `points=64` or `rival={"uboats.surfacing": [...]}`.
    """
    return execute(_about("sweep", scenario), {"set": set, "vary": vary, "measure": measure, "seed": seed, **flags})


def optimize(
    scenario: Scenario | Model | None = None,
    *,
    set: Settings | None = None,
    vary: Ranges | None = None,
    measure: str | None = None,
    budget: int | None = None,
    seed: int | None = None,
    **flags: Any,
) -> Result:
    """Search for a better air plan, or for the best values of some settings.

    Args:
        scenario: A scenario, or with `vary` a `Model`.
        set: Settings to change first.
        vary: The range of each setting to choose, such as `{"contact_rate": (0.1, 0.5)}`.
        measure: What to raise (default: sightings, or a model's first).
        budget: How many replications the search may take.
        seed: It repeats the results exactly (default 1).
        **flags: Any other flag of `biscay optimize`, such as `worst_case=True` or `minimize=True`.

    Returns:
        For a scenario, `files["best.json"]` is the best one. With `vary`, `result["settings"]` has the values.
    """
    keywords = {"set": set, "vary": vary, "measure": measure, "budget": budget, "seed": seed}
    return execute(_about("optimize", scenario), {**keywords, **flags})


def calibrate(
    scenario: Scenario | Model | None = None,
    *,
    set: Settings | None = None,
    observed: Table | None = None,
    free: Ranges | None = None,
    seed: int | None = None,
    **flags: Any,
) -> Result:
    """Fit parameters to a record, and test the fitted model in a way that allows for the fit.

    Args:
        scenario: A scenario or a `Model`.
        set: Settings to change first.
        observed: The record, with its measures named (default: the scenario's own).
        free: The bounds of each parameter to fit, such as `{"contact_rate": (0.1, 0.5)}`.
        seed: It repeats the results exactly (default 1).
        **flags: Any other flag of `biscay calibrate`, such as `budget=4000` or `cross_validate=True`.

    Returns:
        A result whose `["parameters"]` holds the fitted values and their intervals.
    """
    call = _about("calibrate", scenario)
    record = _file(call, observed, "observed", _tables.record_csv, _tables.UNNAMED)
    return execute(call, {"set": set, "observed": record, "free": free, "seed": seed, **flags})


def replay(
    scenario: Scenario | Result,
    *,
    set: Settings | None = None,
    replication: int | None = None,
    seed: int | None = None,
    **flags: Any,
) -> Result:
    """Watch one replication on the chart. Its `table` lists the events.

    Args:
        scenario: A scenario, or the result or folder of a run.
        set: Settings to change.
        replication: Which one (default 1).
        seed: The run's (default 1).
        **flags: Any other flag of `biscay replay`.
    """
    return execute(_about("replay", scenario), {"set": set, "replication": replication, "seed": seed, **flags})


def scenario(source: Scenario, *, set: Settings | None = None) -> dict[str, Any]:
    """Every setting of a scenario, as a dict that can be changed and given to any command."""
    call = Invocation("scenario")
    call.add_positional("show")
    call.add_subject(source)
    return execute(call, {"set": set}).json


def _about(command: str, *subjects: object) -> Invocation:
    call = Invocation(command)
    for subject in subjects:
        call.add_subject(subject)
    return call


def _is_stored(table: object) -> bool:
    """Whether it names files, or is not given."""
    parts = list(table.values()) if isinstance(table, dict) else table if isinstance(table, list | tuple) else [table]
    return table is None or (len(parts) > 0 and all(isinstance(part, (*PATH_TYPES, Result)) for part in parts))


def _file(call: Invocation, table: object, what: str, write: Callable[..., bytes], *details: object) -> object:
    """What the flag for a table is to be given."""
    if isinstance(table, Result):
        return table.folder
    return table if _is_stored(table) else call.stand_in(what, write(_tables.as_pandas(table), what, *details))


def _rows_in(call: Invocation, record: object) -> int | None:
    """How many rows a record in memory has. None for a file."""
    text = call.texts.get(record) if isinstance(record, str) else None
    return None if text is None else text.count(b"\n") - 1
