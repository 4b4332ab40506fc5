"""A table in memory is read as its file would be."""

import multiprocessing
import pickle
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import pandas as pd
import polars as pl
import pytest

import biscay

pytestmark = pytest.mark.filterwarnings("ignore::biscay.BiscayWarning")


def figures(result, measure="sightings"):
    found = result["measures"][measure]
    return found["observed_total"], found["simulated_mean_total"], result["replications"]


def forms():
    record, runs = pd.read_csv("record.csv"), pd.read_csv("runs.csv")
    matrix = runs.pivot(index="replication", columns="month", values="sightings")
    dated = record.set_index(pd.to_datetime(record["month"]))["sightings"].rename_axis(None)
    yield record, runs
    yield record.set_index("month"), runs.set_index(["replication", "month"])
    yield record.set_index("month")["sightings"], matrix
    yield dated, runs.sample(frac=1, random_state=1)
    yield dated.to_period("M"), "runs.csv"
    yield record.to_dict("list"), runs.to_dict("list")
    yield record["sightings"], matrix.to_numpy()
    yield record["sightings"].to_numpy(), {"sightings": matrix.to_numpy().tolist()}
    yield {"sightings": list(record["sightings"])}, pd.DataFrame(matrix.to_numpy())


def test_frames_series_dicts_and_arrays_give_the_papers_totals():
    for number, (observed, simulated) in enumerate(forms()):
        result = biscay.validate(observed, simulated, methods="rank")
        assert figures(result) == (135, pytest.approx(135.3), 20), number


def test_an_arrays_steps_are_matched_to_months_only_when_told():
    record = pd.read_csv("record.csv")[["month", "sightings"]]
    matrix = pd.read_csv("runs.csv")["sightings"].to_numpy().reshape(20, 6)
    with pytest.raises(biscay.InputError, match="--step-one"):
        biscay.validate(record, matrix)
    assert figures(biscay.validate(record, matrix, step_one="1942-10")) == (135, pytest.approx(135.3), 20)


def test_numbers_cross_without_rounding():
    values = np.array([0.1 + 0.2, 1.234, 1e-300])
    result = biscay.validate(values, np.array([values * 2, values * 4]), methods="rank")
    assert figures(result, "value")[:2] == (pytest.approx(values.sum(), rel=1e-15), pytest.approx(3 * values.sum()))


def test_a_run_can_be_validated_against_another_record():
    run = biscay.run("winter-1942", reps=20)
    assert biscay.validate(pd.read_csv("record.csv"), run)["rank_test"]["p"] == run["rank_test"]["p"]


def test_a_frame_can_be_a_scenarios_record():
    record = pd.DataFrame({"month": ["1943-04"], "sightings": [17]})
    assert figures(biscay.run("small.json", set={"record": record}, reps=20))[0] == 17


def test_samples_are_arrays_or_series():
    assert biscay.stats("welch", [1, 2, 3], pd.Series([4, 5, 6]))["p"] == pytest.approx(0.0213116, abs=1e-7)


RUNS = np.arange(1, 25).reshape(4, 6)  # Its periods have the means 10 to 15.
RECORD = np.array([10.0, 12, 24, 37, 25, 15])
STEPS = {"run": np.repeat([1, 2, 3, 4], 6), "step": [1, 2, 3, 4, 5, 6] * 4, "value": RUNS.ravel()}


def totals(observed, simulated, **flags):
    return figures(biscay.validate(observed, simulated, methods="rank", **flags), "value")


def test_a_transposed_frame_is_refused_until_its_way_round_is_plain():
    transposed = pd.DataFrame(RUNS).T
    with pytest.raises(biscay.InputError, match='columns_are="replications"'):
        totals(RECORD, transposed)
    assert totals(RECORD, transposed, columns_are="replications") == (123, 75, 4)
    days = pd.date_range("2024-01-01", periods=6)
    assert totals(pd.Series(RECORD, index=days), transposed.set_axis(days)) == (123, 75, 4)


def test_polars_is_read_as_pandas_is():
    assert totals(pl.Series("value", RECORD), pl.DataFrame(STEPS)) == (123, 75, 4)
    assert totals(RECORD, pl.DataFrame(RUNS, orient="row")) == (123, 75, 4)
    assert totals(pl.DataFrame({"step": range(1, 7), "value": RECORD}), pl.LazyFrame(STEPS)) == (123, 75, 4)


def test_values_keep_their_periods_when_one_is_missing():
    gapped = np.where(RECORD == 24, np.nan, RECORD)
    assert totals(np.ma.masked_equal(RECORD, 24), RUNS) == totals(gapped, RUNS) == (99, 63, 4)
    assert totals({"value": np.ma.masked_equal(RECORD, 24)}, RUNS) == (99, 63, 4)
    assert totals(pd.DataFrame({"step": range(1, 7), "value": gapped}).dropna(), RUNS) == (99, 63, 4)
    with pytest.raises(biscay.InputError, match="dropna"):
        totals(pd.Series(gapped).dropna(), RUNS)
    with pytest.warns(biscay.BiscayWarning, match="does not count its rows from 0"):
        totals(pd.Series(RECORD)[1:], RUNS[:, 1:])


@pytest.mark.parametrize("frequency", ["W", "W-SAT", "Q", "M", "D"])
def test_periods_of_pandas_are_periods(frequency):
    periods = pd.period_range("2024-12-15", periods=6, freq=frequency)
    record = pd.Series(RECORD, index=periods)
    assert totals(record, pd.DataFrame({**STEPS, "step": list(periods) * 4})) == (123, 75, 4)
    assert totals(record, pd.DataFrame(RUNS, columns=periods)) == (123, 75, 4)


def test_one_outcome_is_set_against_one_from_each_run():
    assert (
        totals(3, [1, 2, 3, 6])
        == totals({"value": 3}, pd.DataFrame({"step": 1, "run": range(4), "value": [1, 2, 3, 6]}))
        == (3, 3, 4)
    )


def test_a_frame_with_no_rows_is_a_record_without_events():
    runs = pl.DataFrame({"run": [1, 2, 3], "x": [1.0, 2, 3], "y": [4.0, 5, 6]})
    result = biscay.validate(observed_events=pd.DataFrame(columns=["x", "y"]), simulated_events=runs, reps=5)
    assert (result["event_test"]["count"]["observed"], result["replications"]) == (0, 5)


def test_a_result_keeps_its_files_through_a_pickle(tmp_path):
    result = biscay.validate(RECORD, RUNS, methods="rank")
    document, page, pickled = result.json, result.files["report.html"].read_bytes(), pickle.dumps(result)
    del result
    restored = pickle.loads(pickled)
    assert restored.json == document
    assert (restored.save(tmp_path / "kept") / "report.html").read_bytes() == page
    named = biscay.validate(RECORD, RUNS, methods="rank", out="named")
    assert pickle.loads(pickle.dumps(named)).files == named.files


def test_a_result_comes_back_from_a_process_pool():
    with ProcessPoolExecutor(1, mp_context=multiprocessing.get_context("spawn")) as pool:
        result = pool.submit(biscay.validate, RECORD, RUNS, methods="rank").result()
    assert figures(result, "value") == (123, 75, 4)
    assert all(path.exists() for path in result.files.values())
