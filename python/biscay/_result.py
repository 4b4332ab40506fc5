from __future__ import annotations

import html
import json
import os
from collections.abc import Iterator, Mapping
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any

from biscay import _core
from biscay._errors import Error, InputError, pass_on

if TYPE_CHECKING:
    import pandas as pd

LEDGER = ".biscay-files"
MAIN_TABLES = {
    "run": "replications.csv",
    "compare": "compare.csv",
    "sweep": "sweep.csv",
    "optimize": "optimize.csv",
    "calibrate": "held-out.csv",
    "replay": "events.csv",
}


class Result(Mapping[str, Any]):
    """What a command gives. It reads as the command's JSON, and in a notebook it shows the command's page.

    Unless `out` named a folder, its files last only as long as it does. `save` keeps them.
    """

    __module__ = "biscay"

    def __init__(
        self, command: str, document: dict[str, Any], folder: Path | None, scratch: TemporaryDirectory[str] | None
    ) -> None:
        self._command = command
        self._folder = folder
        self._scratch = scratch
        self._names = [] if folder is None else _written_in(folder)
        self.json = document
        """The document that the command prints with --json."""

    def __del__(self) -> None:
        if self._scratch is not None:
            self._scratch.cleanup()

    def __reduce__(self) -> tuple[Any, ...]:
        """A temporary folder goes with its result, so a pickle or a copy takes the files along."""
        if self._scratch is None:
            return _restored, (self._command, self.json, self._folder, self._names, None)
        contents = {name: (self.folder / name).read_bytes() for name in [*self._names, LEDGER]}
        return _restored, (self._command, self.json, None, self._names, contents)

    def __getitem__(self, key: str) -> Any:
        return self.json[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self.json)

    def __len__(self) -> int:
        return len(self.json)

    @property
    def headline(self) -> str:
        """The answer in words, as on the page. It is empty for `stats` and `replay`."""
        holders = [self.json.get("run"), self.json.get("conclusion"), self.json]
        found = [holder["headline"] for holder in holders if isinstance(holder, dict) and "headline" in holder]
        return str(next(iter(found or self.json.get("verdict") or []), ""))

    @property
    def folder(self) -> Path:
        """Where its files are."""
        if self._folder is None:
            raise Error(f"{self._command} writes no files. Its result is all in .json.")
        return self._folder

    @property
    def files(self) -> dict[str, Path]:
        """Each of its files, by name. A scenario among them, such as best.json, can be given to any command."""
        return {name: self.folder / name for name in self._names}

    @cached_property
    def table(self) -> pd.DataFrame:
        """The command's main table, such as replications.csv or sweep.csv."""
        if self._command not in MAIN_TABLES:
            raise Error(f"{self._command} has no table. Its result is in .json.")
        return self.read(MAIN_TABLES[self._command])

    def read(self, name: str) -> pd.DataFrame:
        """Another of its tables, such as "breakdown.csv"."""
        import pandas as pd

        if name not in self._names:
            raise InputError(f"This result has no {name}. Its files are {', '.join(self._names) or 'none'}.")
        return pd.read_csv(self.folder / name)

    def save(self, folder: str | os.PathLike[str], *, force: bool = False) -> Path:
        """Writes the command's files there. As with --out, `force` replaces earlier results and nothing else."""
        if not isinstance(folder, str | os.PathLike) or not os.fspath(folder) or "\0" in os.fspath(folder):
            raise InputError(f"The folder is {folder!r}. Give a path.")
        if Path(folder).resolve() != self.folder.resolve():
            for message in _core.copy_results(os.fsencode(self.folder), self._names, os.fsencode(folder), bool(force)):
                pass_on(message)
        return Path(folder)

    def __repr__(self) -> str:
        return f"<biscay.Result of {self._command}: {self.headline}>" if self.headline else repr(self.json)

    def _repr_html_(self) -> str | None:
        page = self.files.get("report.html") or self.files.get("replay.html")
        if page is None:
            return None
        return (
            f'<iframe title="{self._command}" sandbox="allow-scripts" style="width:100%;height:44rem;border:0" '
            f'srcdoc="{html.escape(_for_frame(page.read_text(encoding="utf-8")))}"></iframe>'
        )


def _restored(
    command: str, document: dict[str, Any], folder: Path | None, names: list[str], contents: dict[str, bytes] | None
) -> Result:
    result = Result(command, document, None, None)
    if contents is not None:
        result._scratch = TemporaryDirectory(prefix="biscay-", ignore_cleanup_errors=True)
        folder = Path(result._scratch.name)
        for name, content in contents.items():
            (folder / name).write_bytes(content)
    result._folder, result._names = folder, names
    return result


def _written_in(folder: Path) -> list[str]:
    """The folder's ledger tells its results from anything else that the user keeps there."""
    return sorted(json.loads((folder / LEDGER).read_bytes())["files"])


def _for_frame(page: str) -> str:
    """Without a base, a link within the page would load the notebook's own address into the frame."""
    return page.replace("<head>", '<head><base href="about:srcdoc">', 1)
