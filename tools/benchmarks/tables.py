"""Made-up tables for the benchmarks of the reader."""

from collections.abc import Iterator
from pathlib import Path

from measuring import write_lines

STEPS = range(1, 11)
HEADER = "run,step,sightings,kills\n"


def replications(rows: int, header: str = HEADER, pattern: str = "{},{},{},{}\n") -> Iterator[str]:
    yield header
    for run in range(1, rows // len(STEPS) + 1):
        for step in STEPS:
            yield pattern.format(run, step, (run * 31 + step * 17) % 43, (run + step) % 3)


def reading_command(program: Path, runs: Path) -> list[object]:
    """`biscay validate` with its cheapest method, on one thread, so that reading is nearly all the work."""
    lines = ["step,sightings,kills\n"] + [f"{step},{10 + step * 7 % 13},{step % 2}\n" for step in STEPS]
    record = write_lines(runs.with_name("record.csv"), lines)
    files = ["--observed", record, "--simulated", runs]
    return [program, "validate", *files, "--methods", "total-interval", "--threads", 1, "--json"]


def events(rows: int) -> Iterator[str]:
    """A thousand replications over half a year, in which each event has a time and a place of its own."""
    yield "run,time,event,lat,lon\n"
    for row in range(rows):
        time = f"1943-0{1 + row % 6}-{1 + row % 23:02}T{row % 19:02}:{row % 59:02}:{row % 53:02}Z"
        yield f"{1 + row * 1000 // rows},{time},kill,{44 + row * 7919 % 4001 / 1000:.3f},{row % 6007 / 1000 - 9:.3f}\n"


def events_command(program: Path, runs: Path) -> list[object]:
    """Too small a --reps is refused once every event is read, and so before any is tested."""
    record = write_lines(runs.with_name("record.csv"), ["date,lat,lon\n", "1943-02-19,47.05,-5.933\n"])
    return [program, "validate", "--observed-events", record, "--simulated-events", runs, "--reps", 1, "--json"]
