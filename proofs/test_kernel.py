"""What can be said of the Lean proofs without Lean: that they are current, and that they play fair."""

import json
import shutil
from pathlib import Path

import pytest

from proofs import callgraph
from proofs.kernel import agreement, axioms, prove, record, sources, toolchain
from proofs.kernel.samples import functions
from proofs.kernel.toolchain import KERNEL, Failure
from proofs.kernel.translate import PACKAGE, translation
from proofs.lean_text import imports, lean_sources

SOURCES = lean_sources()
PROOFS = [name for name in SOURCES if name == "Front" or name.startswith("Proofs.")]


def test_the_committed_translation_is_current():
    committed = {path: path.read_text("utf-8") for path in (KERNEL / "Spec").rglob("*.lean")}
    fresh = translation()
    stale = sorted(path.name for path in {*committed, *fresh} if committed.get(path) != fresh.get(path))
    assert stale == [], "run `make prove`"


def test_lean_has_checked_these_very_files():
    assert record.read().digest == record.digest(), "run `make prove`"


def test_python_runs_the_source_of_spec_and_no_other_bytecode():
    for module in agreement.spec_modules():
        source = compile(Path(module.__file__).read_bytes(), module.__file__, "exec")
        assert Path(module.__file__).parent.samefile(PACKAGE / "spec")
        assert module.__loader__.get_code(module.__name__) == source


def test_every_function_of_spec_is_reached_by_a_final_theorem():
    """So a proof fails if the function is wrong, which `make mutants` tries."""
    graph = callgraph.calls(callgraph.sources())
    stated = (function for about in record.read().theorems.values() for function in about)
    assert sorted(set(graph) - callgraph.reached(graph, stated)) == []


def test_no_two_functions_of_spec_share_a_name():
    """The call graph goes by names."""
    count = sum(len(functions(module)) for module in agreement.spec_modules())
    assert len(callgraph.calls(callgraph.sources())) == count


@pytest.mark.parametrize(
    "name",
    [
        "reference/ksnake/spec/matching.py",
        "reference/ksnake/records/s7-2520.pushes",
        "proofs/kernel/Front.lean",
        "proofs/kernel/Proofs/Added.lean",
        "proofs/kernel/translate.py",
        "proofs/kernel/lean-toolchain",
    ],
)
def test_the_digest_sees_a_change(name, tmp_path):
    for folder in ("reference/ksnake/spec", "reference/ksnake/records", "proofs/kernel"):
        shutil.copytree(
            record.ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns(".*", "__pycache__")
        )
    for generated in ("lake-manifest.json", "checked.json", ".DS_Store"):  # a fresh clone has other ones
        (tmp_path / "proofs/kernel" / generated).write_text("other")
    assert record.digest(tmp_path) == record.digest()
    with (tmp_path / name).open("a") as file:
        file.write("\n")
    assert record.digest(tmp_path) != record.digest()


def test_the_sources_hide_nothing_from_the_check_of_the_built_modules():
    assert list(sources.faults()) == []


def test_the_front_file_needs_every_proof():
    assert sorted(set(PROOFS) - callgraph.reached(imports(SOURCES), ["Front"])) == []


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("Spec/Sub/Planted.lean", "instance : LE Nat := ⟨fun _ _ => True⟩"),
        ("Spec/Planted.lean", ""),
        ("Prelude/Planted.lean", ""),
        ("Std/Planted.lean", ""),
        ("lakefile.lean", ""),  # lake would prefer it to lakefile.toml
        ("Proofs/A.lean", 'def a := "/-"\n#eval IO.FS.writeFile "Front.lean" ""'),
        ("Proofs/Sub/A.lean", "set_option debug.skipKernelTC true"),
        ("Proofs/A.lean", "set_option /- maxRecDepth -/\n  warningAsError false"),
        ("Front.lean", "set_option autoImplicit true"),
        ("Front.lean", "example : 1 = 1 := by decide +native"),
        ("Front.lean", "#guard_msgs (drop all) in example : False := sorry"),
        ("Front.lean", "#exit"),
        ("Proofs/A.lean", "example : True := by simp (config := unsafe configure)"),
    ],
)
def test_a_stray_file_or_a_command_that_leaves_no_trace_is_seen(tmp_path, name, text):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text(text, "utf-8")
    (fault,) = sources.faults(tmp_path)
    assert fault.startswith(name)


def report(needs=("propext",), uses=(), **module):
    """What Axioms.lean says of a theorem and a module. cheats.py has Lean itself say such things."""
    claim = {"theorem": True, "axioms": needs, "uses": {"Spec.push": "Spec.Permutations", **dict(uses)}}
    fair = {"imports": ["Init"], "tables": ["Lean.Meta.simpExtension"], "instances": ["Decidable"]}
    module = fair | {"axioms": [], "macros": []} | module
    return json.dumps({"declarations": {"claim": claim}, "modules": {"Proofs.A": module}})


@pytest.mark.parametrize(
    ("found", "fault"),
    [
        (report(needs=["propext", "sorryAx"]), "claim needs the axiom sorryAx"),
        (report(uses={"IsSnake": "Proofs.A"}), "claim is stated with IsSnake, of Proofs.A"),
        (report(uses={"le": "Spec.Sub.Planted"}), "claim is stated with le, of Spec.Sub.Planted"),
        (report(uses={"le": "Spec.Planted"}), "claim is stated with le, of Spec.Planted"),
        (report(uses={"le": "Front.Planted"}), "claim is stated with le, of Front.Planted"),
        (report(tables=["Lean.Elab.macroAttribute"]), "Proofs.A adds to Lean.Elab.macroAttribute"),
        (report(tables=["Lean.unheardOf"]), "Proofs.A adds to Lean.unheardOf"),
        (report(instances=["Coe"]), "Proofs.A declares an instance of Coe"),
        (report(imports=["Lean"]), "Proofs.A imports Lean"),
        (report(axioms=["wish"]), "Proofs.A declares the axiom wish"),
        (report(macros=["wish"]), "Proofs.A declares the macro or notation wish"),
    ],
    ids=lambda text: "" if text.startswith("{") else text,
)
def test_a_final_theorem_with_a_fault_is_not_recorded(monkeypatch, found, fault):
    monkeypatch.setattr(axioms, "run", lambda *_: found)
    with pytest.raises(Failure, match=f"^{fault}$"):
        axioms.final_theorems({})


def test_a_fair_one_is(monkeypatch):
    monkeypatch.setattr(axioms, "run", lambda *_: report(uses={"Machine.add": "Machine"}))
    assert axioms.final_theorems({})["claim"].about() == ["push"]


@pytest.fixture
def bare_machine(monkeypatch, tmp_path):
    """No elan, no conda and no Lean. Programs put in the returned folder are on the PATH."""
    for name in ("PATH", "HOME", "XDG_CACHE_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    return tmp_path


def script(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)


def test_elan_comes_first_and_must_give_the_pinned_version(bare_machine):
    script(bare_machine / "micromamba", f"echo > {bare_machine}/installed")
    script(bare_machine / "elan", f'[ "$3" = {toolchain.pinned()} ] && echo {bare_machine}/lean')
    script(bare_machine / "lean/bin/lean", f"echo 'Lean (version {toolchain.version()}, Release)'")
    assert toolchain.environment()["PATH"].startswith(f"{bare_machine}/lean/bin")
    assert not (bare_machine / "installed").exists()
    script(bare_machine / "lean/bin/lean", "echo 'Lean (version 4.1.0, Release)'")
    with pytest.raises(Failure, match="no working Lean"):
        toolchain.environment()


@pytest.mark.parametrize(
    ("flags", "x86", "current", "status"),
    [
        ([], False, True, 1),
        (["--or-digest"], True, True, 1),
        (["--or-digest"], False, False, 1),
        (["--or-digest"], False, True, 0),
    ],
)
def test_without_lean_only_a_current_digest_on_another_processor_passes(
    bare_machine, monkeypatch, capsys, flags, x86, current, status
):
    script(bare_machine / "conda", "exit 1")
    monkeypatch.setattr(toolchain, "conda_has_lean", lambda: x86)
    monkeypatch.setattr(record, "read", lambda: record.Record(record.digest() if current else "0", {}))
    assert prove.main(flags) == status
    shown = capsys.readouterr()
    assert "Install elan" in shown.err
    assert ("NO PROOF WAS CHECKED" in shown.out) == (status == 0)
