"""Python's arguments, turned into the words of a command."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Iterator, Mapping

from biscay import _core, _tables
from biscay._errors import InputError
from biscay._json import to_json
from biscay._model import Model
from biscay._result import Result

PATH_TYPES = (str, bytes, os.PathLike)


class Invocation:
    """A command's words, and the objects that stand in for the files that they name."""

    def __init__(self, command: str) -> None:
        self.command = command
        self.texts: dict[str, bytes] = {}
        self.models: dict[str, Model] = {}
        self._known = _core.flags_of(command)
        self._positionals: list[str] = []
        self._flags: list[str] = []

    def words(self) -> list[bytes]:
        if any(word.startswith("-") for word in self._positionals):
            words = [self.command, *self._flags, "--", *self._positionals]
        else:
            words = [self.command, *self._positionals, *self._flags]
        try:
            encoded = [os.fsencode(word) for word in words]
        except UnicodeError as error:
            raise InputError(f"An argument is not valid text: {error}.") from None
        if any(b"\0" in word for word in encoded):
            raise InputError("An argument holds a null character. Remove it.")
        return encoded

    def takes(self, keyword: str) -> bool:
        return _flag_for(keyword) in self._known

    def add_positional(self, word: str) -> None:
        self._positionals.append(word)

    def add_subject(self, subject: object) -> None:
        """Adds a scenario or a model."""
        if isinstance(subject, Model):
            if not self.takes("model"):
                raise InputError(f"{self.command} takes a scenario, and not a biscay.Model.")
            name = self._new_name(subject.name)
            self.models[name] = subject
            self.add_flags({"model": name})
        elif isinstance(subject, Result):
            self.add_positional(os.fspath(subject.folder))
        elif isinstance(subject, Mapping):
            self.add_positional(self.stand_in("scenario", to_json({"format": 1, **subject}, "The scenario").encode()))
        elif isinstance(subject, PATH_TYPES):
            self.add_positional(os.fsdecode(subject))
        elif subject is not None:
            raise InputError(
                f"The scenario is a {type(subject).__name__}. Give a built-in name, a path or a dict, or put a "
                "function in a biscay.Model."
            )

    def stand_in(self, what: str, text: bytes) -> str:
        """The name to give in place of a file's, such as <observed>."""
        name = self._new_name(what)
        self.texts[name] = text
        return name

    def add_flags(self, keywords: Mapping[str, object]) -> None:
        for keyword, value in keywords.items():
            flag = _flag_for(keyword)
            if flag in ("--json", "--help"):
                raise InputError(f"{keyword} is a flag of the program only. Leave it out.")
            placeholder, is_repeatable = self._known.get(flag, ("?", False))
            if value is None:
                continue
            if keyword == "posterior" and isinstance(value, Result):
                self._flags.append(f"{flag}={os.fspath(value.folder)}")
                continue
            if not placeholder:
                if _text(value, keyword) != "false":
                    self._flags.append(flag if value is True else f"{flag}={_text(value, keyword)}")
                continue
            texts = list(self._texts_for(keyword, value, is_range=":" in placeholder))
            if texts and (not is_repeatable or placeholder == "A,B"):
                texts = [",".join(texts)]
            for text in texts:
                self._flags += [f"{flag}={text}"] if text.startswith("-") else [flag, text]

    def add_json_flag(self) -> None:
        self._flags.append("--json")

    def _new_name(self, what: str) -> str:
        name, number = f"<{what}>", 1
        while name in self.texts or name in self.models:
            number += 1
            name = f"<{what} {number}>"
        return name

    def _texts_for(self, keyword: str, value: object, is_range: bool) -> Iterator[str]:
        if not isinstance(value, Mapping):
            yield from (_text(item, keyword) for item in _items(value))
        elif keyword == "set":
            yield from (f"{key}={self._setting(str(key), item)}" for key, item in value.items())
        else:
            joint = ":" if is_range or keyword == "tolerance" else ","
            for key, items in value.items():
                yield f"{key}={joint.join(_text(item, f'{keyword}[{key!r}]') for item in _items(items))}"

    def _setting(self, key: str, value: object) -> str:
        value = _tables.as_pandas(value) if hasattr(value, "columns") else value
        if hasattr(value, "to_csv"):
            return self.stand_in(key, _tables.plain_csv(value, key))
        text = _text(value, f"set[{key!r}]")
        return json.dumps(text) if isinstance(value, str) and _is_json(text) else text


def _flag_for(keyword: str) -> str:
    return "--" + keyword.replace("_", "-")


def _items(value: object) -> Iterable[object]:
    if hasattr(value, "tolist"):
        value = value.tolist()
    return value if isinstance(value, list | tuple | range) else [value]


def _text(value: object, what: str) -> str:
    return os.fsdecode(value) if isinstance(value, PATH_TYPES) else to_json(value, what)


def _is_json(text: str) -> bool:
    try:
        json.loads(text)
    except (ValueError, RecursionError):
        return False
    return True
