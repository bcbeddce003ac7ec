"""What the final theorems rest on: Lean's three axioms, and definitions that the reader has seen.

Axioms.lean reports what Lean has stored of each module, so no comment or string can hide a declaration.
"""

import json
from collections.abc import Iterator
from typing import NamedTuple

from proofs.kernel.toolchain import KERNEL, Failure, run
from proofs.kernel.translate import translation

STANDARD = {"propext", "Classical.choice", "Quot.sound"}
PRELUDES = {"Prelude", "Machine"}
LIBRARY = {"Init", "Std"}  # but not `Lean`, with which a module could write anything into the environment

# What the front file and the proofs may add to. None of it can change how a later statement is read, as a
# macro, a notation, an alias, a coercion or a default instance could. What is not listed is refused.
CLASSES = {"Decidable", "DecidableEq", "DecidablePred", "DecidableRel", "SizeOf"}
TABLES = {
    "definitions": """auxRecExt eqnInfoExt funIndInfoExt instanceExtension Match.Extension.extension
        namespacesExt noConfusionExt noncomputableExt projectionFnInfoExt protectedExt recExt
        sparseCasesOnExt sparseCasesOnInfoExt structureExt""",
    "tactics": """backwardDefeqAttr congrKindsExt defeqAttr extExtension grindExt reducibilityCore
        reducibilityExtraExt simpExtension sineQueNon symbolFrequency""",
    "compiled code": """baseExt ctorLayoutExt declMapExt functionSummariesExt impureSigExt
        impureTrivialStructureInfoExt impureTypeExt inlineAttrs metaExt monoExt monoTypeExt specCacheExt
        specExtension trivialStructureInfoExt""",
    "bookkeeping": """completionBlackListExt declRangeExt deprecatedModuleExt docStringExt exportedAxiomsExt
        extraModUses indirectModUseExt modPkgExt moduleDocExt""",
}
HARMLESS = tuple(f".{name}" for names in TABLES.values() for name in names.split())


class Declaration(NamedTuple):
    theorem: bool
    axioms: list[str]
    uses: dict[str, str]  # each definition in its statement, and the module that it comes from

    def about(self) -> list[str]:
        """Return the translated functions in the statement. Types and constants have capitals."""
        names = (
            name.removeprefix("Spec.") for name, module in self.uses.items() if module.startswith("Spec.")
        )
        return sorted(name for name in names if name.islower())

    def faults(self, trusted: set[str]) -> Iterator[str]:
        yield from (f"needs the axiom {axiom}" for axiom in self.axioms if axiom not in STANDARD)
        for name, module in sorted(self.uses.items()):
            if self.theorem and module not in trusted:
                yield f"is stated with {name}, of {module}"


class Module(NamedTuple):
    imports: list[str]
    tables: list[str]  # the extensions of Lean's environment to which it adds
    instances: list[str]  # the class of each
    axioms: list[str]
    macros: list[str]  # and notations, even local ones

    def faults(self, ours: set[str]) -> Iterator[str]:
        yield from (f"imports {m}" for m in self.imports if m not in ours and m.split(".")[0] not in LIBRARY)
        yield from (f"adds to {table}" for table in self.tables if not f".{table}".endswith(HARMLESS))
        yield from (f"declares an instance of {name}" for name in self.instances if name not in CLASSES)
        yield from (f"declares the axiom {name}" for name in self.axioms)
        yield from (f"declares the macro or notation {name}" for name in self.macros)


def examine(tools: dict[str, str], front: str) -> tuple[dict[str, Declaration], list[str]]:
    """Return the declarations of a built front file, and the faults in them and in all that it imports."""
    translated = {f"Spec.{path.stem}" for path in translation()}
    found = json.loads(run(tools, "lean", "--run", KERNEL / "Axioms.lean", front, *sorted(translated)))
    declarations = {name: Declaration(**entry) for name, entry in found["declarations"].items()}
    trusted = PRELUDES | translated
    faults = [f"{name} {fault}" for name, d in declarations.items() for fault in d.faults(trusted | {front})]
    for name, entry in found["modules"].items():
        if name not in trusted:
            faults += [f"{name} {fault}" for fault in Module(**entry).faults(set(found["modules"]))]
    return declarations, faults


def final_theorems(tools: dict[str, str]) -> dict[str, Declaration]:
    """Return the theorems of the built front file, if there is no fault."""
    found, faults = examine(tools, "Front")
    if faults:
        raise Failure("\n".join(faults))
    return {name.removeprefix("Front."): entry for name, entry in found.items() if entry.theorem}
