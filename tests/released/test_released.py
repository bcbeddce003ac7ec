"""Programs written for a release keep working, and what they stored keeps its meaning."""

import ast
import base64
import copy
import dataclasses
import json
import pickle
import pkgutil
from pathlib import Path

import pytest

import ksnake
import ksnake.core

from . import survey, survey_0_2

RELEASES = {file.stem: json.loads(file.read_bytes()) for file in sorted(Path(__file__).parent.glob("*.json"))}
PROSE = {"reading", "hints"}  # lists of sentences, whose wording is free
POSITIONAL = {"POSITIONAL_ONLY", "POSITIONAL_OR_KEYWORD"}


def each(part):
    """Run a test on every entry that a release has in this part of its record."""
    entries = [
        pytest.param(name, old, id=f"{version} {name}")
        for version, record in RELEASES.items()
        for name, old in record.get(part, {}).items()
    ]
    assert entries
    return pytest.mark.parametrize(("name", "old"), entries)


def accepts_every_call(new, old):
    """Say whether parameters take each call that the old ones took, with the same defaults."""
    ordered = [name for name, kind, _ in old if kind in POSITIONAL]
    before, after = ({name: (kind, default) for name, kind, default in each} for each in (old, new))
    return (
        [name for name, kind, _ in new if kind in POSITIONAL][: len(ordered)] == ordered
        and all(name in after and default in (None, after[name][1]) for name, (_, default) in before.items())
        and all(
            name in before or default is not None or kind.startswith("VAR_")
            for name, (kind, default) in after.items()
        )
    )


def holds(new, old, prose=PROSE):
    """Say whether JSON data has every old field with its old value. It may have more fields."""
    if isinstance(old, dict):
        return isinstance(new, dict) and all(
            key in new and (isinstance(new[key], list) if key in prose else holds(new[key], value, prose))
            for key, value in old.items()
        )
    if isinstance(old, list):
        return (
            isinstance(new, list)
            and len(new) == len(old)
            and all(holds(*pair, prose) for pair in zip(new, old))
        )
    return type(new) is type(old) and new == old


def test_the_comparisons_see_a_break():
    old = survey.parameters(lambda a, b=1: 0)
    assert accepts_every_call(survey.parameters(lambda a, b=1, c=2, *, d=3: 0), old)
    for broken in (
        lambda a: 0,
        lambda x, b=1: 0,
        lambda a, b=2: 0,
        lambda a, *, b=1: 0,
        lambda a, b=1, *, c: 0,
    ):
        assert not accepts_every_call(survey.parameters(broken), old)
    assert holds([{"a": 1, "b": 2}], [{"a": 1}])
    assert not any(holds(broken, [{"a": 1}]) for broken in ([], [{}], [{"a": 2}], [{"a": True}]))


@each("signatures")
def test_functions_take_the_released_arguments(name, old):
    assert accepts_every_call(survey.parameters(pkgutil.resolve_name(name)), old)
    assert "." in name or name.removeprefix("ksnake:") in ksnake.__all__


@each("classes")
def test_classes_keep_their_bases_and_members(name, old):
    new = survey.classes()[name]
    assert set(old["bases"]) <= set(new["bases"])
    assert set(old["members"]) - set(new["members"]) - {"add_note"} == set()


@each("flags")
def test_commands_keep_their_flags(name, old):
    new = survey.flags()[name]
    for flag, was in old.items():
        assert new[flag]["values"] == was["values"], flag
        assert set(was["choices"]) <= set(new[flag]["choices"]), flag
    assert [flag for flag in new if new[flag]["required"] and not old.get(flag, {}).get("required")] == []


@each("json")
def test_json_keeps_its_fields(name, old):
    assert holds(survey.json_output(name), old)


def test_the_ledger_keeps_its_rows_paths_and_theorems():
    """Its functions of `spec` are among the signatures."""
    old = RELEASES["0.2.0"]["ledger"]
    assert old.keys() - survey_0_2.ledger().keys() == set()
    assert {name for row in old.values() for name in row["theorems"]} - {*survey_0_2.theorems()} == set()
    assert all(pkgutil.resolve_name(path) for row in old.values() for path in row["paths"])


@each("orders")
def test_each_snake_keeps_its_order(name, old):
    assert survey.order(*ast.literal_eval(name)) == old


@each("steps")
def test_each_long_snake_keeps_its_first_words(name, old):
    assert survey_0_2.steps(*ast.literal_eval(name)) == old


@each("positions")
def test_stored_positions_name_the_same_words(name, old):
    n, method, start, *metric = case = ast.literal_eval(name)
    snake = survey.built(*case)
    option = f"--from {start}" if start else "" if method == "best" else f"--method {method}"
    option += "".join(f" --metric {each}" for each in metric)
    for position, text in old:
        word = tuple(map(int, text.split()))
        assert (snake[position], snake.index(word)) == (word, position)
    assert survey.run(f"unrank {n} {position} {option}").stdout == f"{text}\n"
    assert survey.run(f"rank '{text}' {option}").stdout == f"{position}\n"


@each("files")
def test_the_released_files_open_whole(name, old, tmp_path):
    n, format = name.split()
    content = survey.written(n, format)
    assert survey.digest(content) == old  # so these are the release's bytes
    (tmp_path / "snake").write_bytes(content)
    report = ksnake.audit(tmp_path / "snake")
    assert (report.valid, report.n, report.size) == (True, int(n), {"5": 57, "9": 181433}[n])


@each("certificates")
def test_the_released_certificates_pass(name, old):
    content = survey_0_2.certificate(name)
    assert survey.digest(content) == old["digest"]  # so these are the release's bytes
    assert holds(survey.json_of("audit - --json", content), old["report"])


@each("pickles")
def test_the_released_pickles_load_whole(name, old):
    """Fields that came later must have a value too, and the object must show, copy and pickle again."""
    value = pickle.loads(base64.b64decode(old["pickle"]))
    for same in (value, copy.deepcopy(value), pickle.loads(pickle.dumps(value))):
        assert holds(survey_0_2.attributes(same), old["attributes"], prose=())
    assert getattr(value, "_repr_html_", value.__repr__)()
    if dataclasses.is_dataclass(value):
        assert dataclasses.replace(value) == value


@each("core")
def test_core_keeps_its_names(name, old):
    assert set(old) <= vars(survey.core_modules()[name]).keys()


@each("calls")
def test_core_gives_what_it_gave(name, old):
    assert survey.outcome(name) == old
