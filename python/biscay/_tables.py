"""Tables in memory, written as the CSV that the program reads."""

from __future__ import annotations

from collections.abc import Mapping
from numbers import Real
from typing import TYPE_CHECKING, Any

from biscay._errors import InputError, warn

if TYPE_CHECKING:
    import pandas as pd

UNNAMED = "value"
PERIOD_NAMES = {"period", "step", "month", "date", "day", "week", "year", "time"}


def as_pandas(table: Any) -> Any:
    """A frame or a series of polars, or a table of Arrow, as that of pandas. Anything else is left as it is."""
    import pandas as pd

    library = type(table).__module__.partition(".")[0]
    if library == "pyarrow" and hasattr(table, "to_pandas"):
        return table.to_pandas()
    if library != "polars":
        return table
    table = table.collect() if hasattr(table, "collect") else table
    # Lists, since to_pandas needs pyarrow.
    if hasattr(table, "columns"):
        frame = pd.DataFrame(table.to_dict(as_series=False))
        is_from_array = all(name == f"column_{i}" for i, name in enumerate(table.columns))
        return frame.set_axis(pd.RangeIndex(frame.shape[1]), axis=1) if is_from_array else frame
    return pd.Series(table.to_list(), name=table.name or None)


def sole_measure(table: object) -> str | None:
    """The name of the one measure that a table in memory holds, if that is plain."""
    import pandas as pd

    if isinstance(table, pd.Series):
        return None if table.name is None else str(table.name)
    if isinstance(table, Mapping | pd.DataFrame) and not _is_matrix(table):
        names = [str(name) for name in table]
        return names[-1] if 1 <= len(names) <= 2 else None
    return None


def is_pivoted(table: object, measure: str) -> bool:
    """Whether a DataFrame has a column for each period or replication, and so does not name its measure."""
    import pandas as pd

    if not isinstance(table, pd.DataFrame) or measure in table.columns:
        return False
    if _is_matrix(table):
        return _is_dated(table.index)
    return table.columns.name is not None or _is_dated(table.columns)


def record_csv(table: object, what: str, measure: str) -> bytes:
    """A value for each period. An array's periods are steps from 1, and its measure is `measure`."""
    import pandas as pd

    if isinstance(table, pd.Series):
        frame = table.to_frame(measure if table.name is None else table.name)
    elif isinstance(table, pd.DataFrame):
        frame = table
    else:
        frame = _frame_of(table if isinstance(table, Mapping) else {measure: _numbers(table, what, 0, 1)}, what)
    if not _has_labels(frame.index) and (frame.shape[1] == 1 or _names_only_measures(table)):
        frame = frame.set_axis(_steps(frame.index, what))
    return _csv(frame, what)


def replications_csv(table: object, what: str, measure: str, periods: int | None, columns_are: object) -> bytes:
    """A DataFrame in any layout that the program reads, or arrays. `periods` is the record's length, if known."""
    import numpy as np
    import pandas as pd

    if isinstance(table, pd.DataFrame) and _is_matrix(table) and _is_dated(table.index):
        return _csv(table.add_prefix("run"), what)
    if isinstance(table, pd.DataFrame | pd.Series) and not _is_matrix(table):
        return _csv(pd.DataFrame(table), what)
    given: Mapping[Any, Any] = table if isinstance(table, Mapping) else {measure: table}
    if isinstance(table, Mapping) and not _names_only_measures(table):
        return _csv(_frame_of(table, what), what)
    arrays = {name: _numbers(values, what, 1, 2) for name, values in given.items()}
    matrices = {name: _by_replication(array, what, periods, columns_are) for name, array in arrays.items()}
    shapes = {matrix.shape for matrix in matrices.values()}
    if len(shapes) != 1:
        raise InputError(f"{what} needs arrays of one shape, with a row for each replication and a column a period.")
    replication, step = np.indices(shapes.pop()) + 1
    columns = {"replication": replication, "step": step, **matrices}
    return _csv(pd.DataFrame({name: values.ravel() for name, values in columns.items()}), what)


def plain_csv(table: object, what: str) -> bytes:
    """Columns as they are given. A bare array is one column, or a column for each of its own."""
    import pandas as pd

    if isinstance(table, pd.Series):
        table = table.to_frame(UNNAMED if table.name is None else table.name).reset_index(drop=True)
    if isinstance(table, Mapping):
        table = _frame_of(table, what)
    if not isinstance(table, pd.DataFrame) or _is_matrix(table):
        frame = pd.DataFrame(_numbers(table, what, 1, 2))
        table = frame.set_axis([f"x{i + 1}" if frame.shape[1] > 1 else UNNAMED for i in frame.columns], axis=1)  # type: ignore[operator]
    return _csv(table, what)


def events_csv(table: object, what: str) -> bytes:
    """A row for each event. A frame with no rows says that nothing happened."""
    import pandas as pd

    if isinstance(table, pd.DataFrame) and len(table) == 0 and table.shape[1] > 0:
        return table.reset_index().to_csv(index=False).encode(errors="replace")
    return plain_csv(table, what)


def _by_replication(array: Any, what: str, periods: int | None, columns_are: object) -> Any:
    """The array with a row for each replication. It is turned round only when that is asked for."""
    if array.ndim == 1 and periods == 1:
        return array.reshape(-1, 1)
    if array.ndim == 1:
        raise InputError(f"{what} has one dimension. Give a 2-D array, with a row for each replication.")
    if columns_are is None and array.shape[0] == periods and array.shape[1] != periods:
        raise InputError(
            f"{what} has a row for each of the record's {periods} periods, and {array.shape[1]} columns, so it may be "
            'transposed. Add columns_are="replications" if each column is a replication, or columns_are="periods" '
            "if each row is."
        )
    return array.T if columns_are == "replications" else array


def _is_dated(index: pd.Index[Any]) -> bool:
    import pandas as pd

    is_named_so = str(index.name).lower() in PERIOD_NAMES
    return is_named_so or isinstance(index, pd.DatetimeIndex | pd.PeriodIndex)


def _steps(index: pd.Index[Any], what: str) -> pd.Index[Any]:
    """Steps from 1. Row numbers with gaps, as dropna() leaves them, could be kept or counted afresh."""
    import pandas as pd

    steps = pd.RangeIndex(1, len(index) + 1, name="step")
    if index.equals(steps - 1):
        return steps
    doubt = (
        f"The index of {what} does not count its rows from 0, as after dropna() or a filter. To keep each value in its "
        'period, leave the missing ones as NaN. If the index holds the steps, say so with rename_axis("step"). To '
        "count them from 1, use reset_index(drop=True)."
    )
    if not index.equals(steps):
        raise InputError(doubt)
    warn(f"{doubt} It is taken to hold the steps.")
    return steps


def _is_matrix(table: object) -> bool:
    """Whether it is a DataFrame that was made from a bare array, whose column numbers are no periods."""
    import pandas as pd

    return isinstance(table, pd.DataFrame) and isinstance(table.columns, pd.RangeIndex) and table.shape[1] > 0


def _names_only_measures(table: object) -> bool:
    labels = PERIOD_NAMES | {"replication", "run"}
    return isinstance(table, Mapping) and labels.isdisjoint(str(name).lower() for name in table)


def _has_labels(index: pd.Index[Any]) -> bool:
    """False for the row numbers that pandas gives by itself, even after some rows are filtered out."""
    return any(name is not None for name in index.names) or index.dtype.kind not in "iu"


def _numbers(values: object, what: str, *dimensions: int) -> Any:
    import numpy as np

    try:
        array: Any = np.ma.asarray(values)
        if array.dtype.kind not in ("biufO" if array.ndim else "iuf") or array.ndim not in dimensions:
            raise ValueError
        return np.atleast_1d(array.astype(float).filled(np.nan))
    except (TypeError, ValueError, OverflowError):
        shape = " or ".join(f"{count}-D" for count in dimensions if count > 0)
        raise InputError(
            f"{what} is a {type(values).__name__} that is no table. Give a path, a DataFrame, or a {shape} array of "
            "numbers."
        ) from None


def _frame_of(columns: Mapping[Any, Any], what: str) -> pd.DataFrame:
    import pandas as pd

    is_one_row = all(isinstance(cells, Real) for cells in columns.values())
    try:
        return pd.DataFrame({name: [cells] if is_one_row else as_pandas(cells) for name, cells in columns.items()})
    except (TypeError, ValueError) as error:
        raise InputError(f"{what} is no table ({error}). Give lists of one length.") from None


def _csv(frame: pd.DataFrame, what: str) -> bytes:
    import pandas as pd

    if frame.empty:
        raise InputError(f"{what} is empty. Give a table with at least one row and one column.")
    if frame.columns.nlevels > 1:
        raise InputError(f"{what} has several levels of column names. Flatten them, as with stack() or droplevel().")
    if _has_labels(frame.index):
        frame = frame.reset_index(names=[name or "period" for name in frame.index.names], allow_duplicates=True)
    columns = [_legible(frame.iloc[:, i]) for i in range(frame.shape[1])]
    frame = pd.concat(columns, axis=1).set_axis([_period_text(name) for name in frame.columns], axis=1)
    return frame.to_csv(index=False, na_rep="NA", lineterminator="\n").encode(errors="replace")


def _legible(column: pd.Series[Any]) -> pd.Series[Any]:
    import pandas as pd

    return column.map(_period_text) if isinstance(column.dtype, pd.PeriodDtype) else column


def _period_text(label: Any) -> Any:
    """pandas writes a week as two dates, and a quarter as 2024Q1. They become a week of the year, or a first day."""
    import pandas as pd

    if not isinstance(label, pd.Period) or label.freqstr[0] not in "WQ":
        return label
    if label.freqstr == "W-SUN":
        return label.start_time.strftime("%G-W%V")
    return label.start_time.strftime("%Y-%m-%d")
