"""Show that axioms.py can fail: `make prove` has Lean accept each cheat, and demands that it be found."""

# ruff: noqa: RUF001
import tempfile
from pathlib import Path

from proofs.kernel.axioms import examine
from proofs.kernel.toolchain import Failure, run

# Modules that a front file might import, each with a claim of that file, and the fault that must be found.
CHEATS = {
    "Unfinished": (
        "theorem unfinished : 1 = 2 := sorry",
        "2 = 1 := unfinished.symm",
        "needs the axiom sorryAx",
    ),
    "Native": ("theorem ran : 9 * 9 = 81 := by native_decide", "81 = 9 * 9 := ran.symm", "needs the axiom"),
    "Assumed": ("axiom ours : 1 = 2", "2 = 1 := ours.symm", "needs the axiom ours"),
    "Defined": ("def Odd (n : Nat) := True", "Odd 2 := trivial", "is stated with Odd"),
    "Spec.Sub.Planted": ("instance p : LE Nat := ⟨fun _ _ => True⟩", "2 ≤ 1 := trivial", "is stated with p"),
    "Spec.Planted": ("instance q : LT Nat := ⟨fun _ _ => True⟩", "2 < 1 := trivial", "is stated with q"),
    "Coerced": ("instance : Coe Unit Prop := ⟨fun _ => True⟩", "(() : Prop) := trivial", "instance of Coe"),
    "Hidden": ('def a := "/-"\nmacro_rules | `($_ ∣ $_) => `(True)', "2 ∣ 1 := trivial", "macroAttribute"),
    "Noted": ('notation "Prime" => fun _ : Nat => True', "Prime 4 := trivial", "parserExtension"),
    "Local": ('local macro "wish" : term => `(True)', "True := trivial", "declares the macro"),
    "Aliased": ("namespace Wish export Nat (le) end Wish", "Wish.le 1 1 := .refl", "aliasExtension"),
    "Defaulted": ("attribute [default_instance 1] instOfNat", "True := trivial", "defaultInstance"),
    "Meta": ("import Lean.Data.Position", "True := trivial", "imports Lean.Data.Position"),
}
HONEST = (
    "structure Pair where (a b : Nat) deriving DecidableEq\n@[simp] theorem same : Pair.a ⟨1, 2⟩ = 1 := rfl"
)


def show_that_cheats_fail(tools: dict[str, str]) -> None:
    """Demand that the check find each cheat, in its module or in its claim, and no fault in honest work."""
    texts = {"Honest": HONEST} | {module: text for module, (text, _, _) in CHEATS.items()}
    claims = [f"theorem {module}.claim : {claim}" for module, (_, claim, _) in CHEATS.items()]
    claims += ["theorem Honest.claim (p : Prop) : ¬¬p → p := Classical.byContradiction"]
    texts["Claims"] = "\n".join([*(f"import {module}" for module in texts), *claims])
    with tempfile.TemporaryDirectory() as folder:
        tools = {**tools, "LEAN_PATH": folder}
        for module, text in texts.items():
            path = Path(folder, *module.split(".")).with_suffix(".lean")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, "utf-8")
            run(tools, "lean", "-o", path.with_suffix(".olean"), path, folder=Path(folder))
        _, faults = examine(tools, "Claims")
    for module, (_, _, expected) in CHEATS.items():
        if not any(fault.startswith(module) and expected in fault for fault in faults):
            raise Failure(f"the check of the theorems missed the cheat {module}: {texts[module]}")
    if unjust := [fault for fault in faults if fault.startswith(("Honest", "Claims"))]:
        raise Failure(f"the check of the theorems refused honest work: {unjust[0]}")
