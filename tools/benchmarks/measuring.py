"""What the benchmarks share: measuring one run of the program, and a table of figures against targets."""

import argparse
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

MILLION = 1_000_000


@dataclass
class Outcome:
    status: int
    seconds: float  # by the clock
    cpu_seconds: float  # user and system, over all threads; a busy machine disturbs it less
    megabytes: float  # the peak, and never less than this script's own
    error: str


def measure(command: Sequence[object], memory_cap_bytes: int | None = None) -> Outcome:
    """Runs a command once, and discards its standard output."""

    def cap_memory() -> None:
        if memory_cap_bytes is not None:
            resource.setrlimit(resource.RLIMIT_AS, (memory_cap_bytes, memory_cap_bytes))

    words = [str(word) for word in command]
    start = time.perf_counter()
    with subprocess.Popen(words, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, preexec_fn=cap_memory) as child:
        error = child.stderr.read().decode() if child.stderr else ""
        _, status, usage = os.wait4(child.pid, 0)
    return Outcome(
        status=os.waitstatus_to_exitcode(status),
        seconds=time.perf_counter() - start,
        cpu_seconds=usage.ru_utime + usage.ru_stime,
        megabytes=usage.ru_maxrss * 1024 / MILLION,
        error=error.strip(),
    )


def best_of(repeats: int, command: Sequence[object]) -> Outcome:
    """The run that took the least CPU time. Ends the benchmark if the command fails."""
    outcomes = [measure(command) for _ in range(repeats)]
    for outcome in outcomes:
        if outcome.status != 0:
            sys.exit(f"{command[0]} failed with status {outcome.status}: {outcome.error}")
    return min(outcomes, key=lambda outcome: outcome.cpu_seconds)


class Table:
    """Prints a row for each case as it is measured, and remembers whether any missed its target."""

    def __init__(self) -> None:
        self.all_met = True
        print(f"{'':<44}{'CPU s':>8}{'Clock s':>9}{'Peak MB':>9}")

    def row(self, case: str, outcome: Outcome, met: bool, remark: str = "") -> None:
        self.all_met &= met
        figures = f"{outcome.cpu_seconds:>8.2f}{outcome.seconds:>9.2f}{outcome.megabytes:>9.0f}"
        print(f"{case:<44}{figures}  {'' if met else 'MISSED '}{remark}".rstrip(), flush=True)


def write_lines(path: Path, lines: Iterable[str], encoding: str = "utf-8") -> Path:
    with path.open("w", encoding=encoding, newline="") as file:
        file.writelines(lines)
    return path


def run_benchmark(description: str | None, benchmark: Callable[..., None], **more: str) -> None:
    """Calls benchmark(program, temporary folder, table), and exits with 1 if a target was missed. Each keyword
    names an optional path, and gives its help. The benchmark gets that path, or None, under the same name."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("program", type=Path, help="a release build of biscay, such as build/biscay")
    for name, text in more.items():
        parser.add_argument(name, type=Path, nargs="?", help=text)
    paths = {name: path and path.resolve() for name, path in vars(parser.parse_args()).items()}
    for path in paths.values():
        if path and not path.is_file():
            parser.error(f"{path} is not a file")
    table = Table()
    with tempfile.TemporaryDirectory() as folder:
        benchmark(paths.pop("program"), Path(folder), table, **paths)
    sys.exit(0 if table.all_met else 1)
