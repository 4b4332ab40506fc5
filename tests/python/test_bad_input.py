import warnings

import numpy as np
import pandas as pd
import pytest

import biscay

CIRCLE = {}
CIRCLE["uboats"] = CIRCLE
RUNS = np.arange(40.0).reshape(20, 2)

CALLS = {
    "empty frame": lambda: biscay.validate(pd.DataFrame(), RUNS),
    "no rows": lambda: biscay.validate([1, 2], pd.read_csv("runs.csv").iloc[:0]),
    "empty list": lambda: biscay.validate([], []),
    "all NaN": lambda: biscay.validate([np.nan, np.nan], RUNS),
    "infinite": lambda: biscay.validate([1, np.inf], RUNS),
    "ragged": lambda: biscay.validate([1, 2], [[1, 2], [3]]),
    "three dimensions": lambda: biscay.validate([1, 2], np.zeros((2, 2, 2))),
    "unlike shapes": lambda: biscay.validate({"a": [1, 2], "b": [1, 2]}, {"a": RUNS, "b": RUNS[:3]}),
    "an object for a record": lambda: biscay.validate(object(), RUNS),
    "an object for a table": lambda: biscay.stats("mean", object()),
    "complex": lambda: biscay.stats("mean", [1j, 2]),
    "nothing": lambda: biscay.validate(),
    "a number for a scenario": lambda: biscay.run(7),
    "a function for a scenario": lambda: biscay.run(print),
    "a flag for a scenario": lambda: biscay.run("--help"),
    "a circular scenario": lambda: biscay.run(CIRCLE),
    "a null character": lambda: biscay.run("small\0.json"),
    "half a character": lambda: biscay.run("\ud800"),
    "NaN setting": lambda: biscay.run("small.json", set={"uboats.count": np.nan}),
    "fractional count": lambda: biscay.run("small.json", reps=2.5),
    "negative seed": lambda: biscay.run("small.json", seed=-1),
    "unknown keyword": lambda: biscay.run("small.json", rep=2),
    "help": lambda: biscay.run("small.json", help=True),
    "a number for a folder": lambda: biscay.run("small.json", out=3),
    "resume without a folder": lambda: biscay.run("small.json", resume=True),
    "half a range": lambda: biscay.sweep("small.json", vary={"uboats.count": (1,)}),
    "a model to replay": lambda: biscay.replay(biscay.Model(print)),
    "no function": lambda: biscay.Model("model.py"),
    "odd parameters": lambda: biscay.run(biscay.Model(print, {"a": object()})),
}


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.filterwarnings("ignore::biscay.BiscayWarning")
def test_bad_input_raises_input_error(name):
    with pytest.raises(biscay.InputError):
        CALLS[name]()


def test_the_error_is_a_value_error_with_the_programs_message(program):
    with pytest.raises(ValueError, match="Did you mean") as caught:
        biscay.run("small.json", set={"uboats.cont": 3})
    assert str(caught.value) == program("run small.json --set uboats.cont=3")


def test_a_gap_in_the_record_is_skipped_with_a_warning_from_the_callers_line():
    with pytest.warns(biscay.BiscayWarning) as caught:
        result = biscay.validate([np.nan, 21], RUNS)
    assert result["measures"]["value"]["simulated_mean_total"] == 20
    assert {warning.filename for warning in caught} == {__file__}


def test_a_warning_can_be_made_an_error():
    with warnings.catch_warnings(), pytest.raises(biscay.BiscayWarning):
        warnings.simplefilter("error")
        biscay.validate([np.nan, 21], RUNS)
