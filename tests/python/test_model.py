"""A Python function behind the experiments."""

import json
import sys
import traceback
from pathlib import Path

import numpy as np
import pytest

import biscay

pytestmark = pytest.mark.filterwarnings("ignore::biscay.BiscayWarning")

ARRIVALS = """
import json, random, sys

def arrivals(parameters, seed):
    luck = random.Random(seed)
    return {"count": [parameters["rate"] + luck.gauss(0, 1) for _ in range(4)]}

if __name__ == "__main__":
    for line in sys.stdin:
        request = json.loads(line)
        print(json.dumps(arrivals(request["parameters"], request["seed"])), flush=True)
"""


def arrivals_model(**options):
    names = {"__name__": "arrivals"}
    exec(ARRIVALS, names)
    return biscay.Model(names["arrivals"], parameters={"rate": 5.0}, **options)


def test_a_function_gives_what_the_same_outside_program_does(program):
    Path("arrivals.py").write_text(ARRIVALS)
    model = {"format": 1, "name": "arrivals", "command": [sys.executable, "arrivals.py"], "parameters": {"rate": 5.0}}
    Path("model.json").write_text(json.dumps(model))
    program("sweep --model model.json --vary rate=1:9 --points 8 --reps 5 --out out")
    for processes in (1, 2):
        result = biscay.sweep(arrivals_model(processes=processes), vary={"rate": (1, 9)}, points=8, reps=5)
        assert result.files["sweep.csv"].read_text() == Path("out/sweep.csv").read_text()


def test_paired_runs_differ_by_exactly_the_change():
    totals = biscay.compare(arrivals_model(), vary={"rate": [5, 7]}, reps=10).table.groupby("rate")["count"].mean()
    assert totals[7] - totals[5] == pytest.approx(8)


def test_a_calibration_finds_the_mean_of_the_record():
    fit = biscay.calibrate(arrivals_model(), observed={"count": [6.5, 7.5, 6, 8]}, free={"rate": (1, 12)}, budget=2000)
    assert fit["parameters"][0]["value"] == pytest.approx(7, abs=0.25)  # Its standard error is 0.5.


def test_numpy_and_pandas_answers_are_understood():
    import pandas as pd

    for make in (dict, pd.DataFrame):
        model = biscay.Model(lambda parameters, seed, make=make: make({"x": np.arange(3) + np.int64(seed % 2)}))
        assert len(biscay.run(model, reps=4).table) == 12


@pytest.mark.parametrize("processes", [1, 2])
def test_the_functions_exception_reaches_the_caller_with_its_traceback(processes):
    def fragile(parameters, seed):
        return {"x": 1 / parameters["size"]}

    with pytest.raises(ZeroDivisionError) as caught:
        biscay.compare(biscay.Model(fragile, {"size": 1}, processes=processes), vary={"size": [1, 0]}, reps=10)
    assert "in fragile" in "".join(traceback.format_exception(caught.value))
    assert "fragile({'size': 0}, seed=" in caught.value.__notes__[0]


def test_work_that_an_exception_stopped_resumes_without_repeating_runs():
    calls = []

    def tiring(parameters, seed):
        calls.append(seed)
        if len(calls) == 30:
            raise KeyboardInterrupt
        return {"x": parameters["a"] + seed % 7}

    model = biscay.Model(tiring, {"a": 1})
    with pytest.raises(KeyboardInterrupt):
        biscay.compare(model, vary={"a": [1, 2]}, reps=50, out="out")
    assert len(biscay.compare(model, vary={"a": [1, 2]}, reps=50, out="out", resume=True).table) == 100
    assert len(calls) < 110


def test_an_edited_function_does_not_resume_another_s_runs():
    def first(parameters, seed):
        return {"x": 0}

    def edited(parameters, seed):
        return {"x": int(seed == middle)}

    seeds = []
    biscay.run(biscay.Model(lambda parameters, seed: seeds.append(seed) or {"x": seed}), reps=9, no_report=True)
    middle = seeds[5]
    with pytest.warns(biscay.BiscayWarning):
        biscay.run(biscay.Model(first, name="toy"), reps=9, out="out", no_report=True)
        with pytest.raises(biscay.InputError, match="has changed"):
            biscay.run(biscay.Model(edited, name="toy"), reps=20, out="out", resume=True, no_report=True)


def test_doubt_is_given_as_ranges():
    model = biscay.Model(lambda given, seed: {"y": given["x"] * given["a"] + seed % 7}, {"x": 0, "a": 5.0})
    doubt = biscay.compare(model, vary={"x": [1, 0]}, doubt={"a": (0, 10)})["differences"][0]["doubt"]
    assert (doubt["low"], doubt["high"]) == pytest.approx((0.25, 9.75), abs=0.05)


@pytest.mark.parametrize(
    "answer",
    [None, 3, "text", [], {}, {"x": "text"}, {"x": float("nan")}, {"x": [1, None]}, {"x": [[1]]}, {"x": object()},
     {"x": 10**400}, {"\udc80": 1}, {(1, 2): 3}, {"x": [1], "y": [1, 2]}, {"x": 1j}],
    ids=ascii,
)  # fmt: skip
def test_a_nonsensical_answer_is_bad_input(answer):
    with pytest.raises(biscay.InputError, match="seed") as caught:
        biscay.run(biscay.Model(lambda parameters, seed: answer), reps=3)
    assert "--resume" not in str(caught.value)
