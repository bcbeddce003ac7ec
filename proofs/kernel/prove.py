"""`make prove`: translate `spec/` afresh, have Lean check every proof, and record what it checked."""

import argparse
import subprocess
import sys

from proofs.kernel import agreement, axioms, cheats, record, sources, toolchain
from proofs.kernel.toolchain import KERNEL, Failure, NoLean
from proofs.kernel.translate import write_translation


def say(text: str) -> None:
    print(text, flush=True)


def translate() -> None:
    try:
        count = write_translation()
    except SyntaxError as error:
        raise Failure(f"spec/ is outside the translator's subset: {error}") from error
    say(f"Translated the {count} modules of spec/.")


def build(tools: dict[str, str]) -> None:
    """Have Lean check the translation and the front file, with all that it imports."""
    modules = [f"+Spec.{path.stem}" for path in sorted((KERNEL / "Spec").glob("*.lean"))]
    if subprocess.run(["lake", "build", "--wfail", *modules, "+Front"], cwd=KERNEL, env=tools).returncode:
        raise Failure("Lean did not accept the proofs; a warning counts as an error.")


def prove(replay: bool) -> None:
    tools = toolchain.environment()
    translate()
    digest = record.digest()
    if faults := list(sources.faults()):
        raise Failure("\n".join(faults))
    build(tools)
    cheats.show_that_cheats_fail(tools)
    theorems = axioms.final_theorems(tools)
    say(f"The {len(theorems)} theorems of Front.lean need no axiom but Lean's three.")
    say(agreement.check(tools))
    say(agreement.check_compiled(tools))
    if replay:
        toolchain.run(tools, "leanchecker", "--fresh", "Front")
        say("leanchecker replayed Front.lean and all that it imports, Lean's library included.")
    if record.digest() != digest:
        raise Failure("A file changed during the check. Run it again.")
    record.write(record.Record(digest, {name: entry.about() for name, entry in theorems.items()}))
    say(f"Recorded in {record.RECORD}.")


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m proofs.kernel.prove", description=__doc__)
    parser.add_argument("--replay", action="store_true", help="also replay everything with leanchecker")
    parser.add_argument(
        "--or-digest", action="store_true", help="rely on the digest if no Lean can be had for this processor"
    )
    options = parser.parse_args(arguments)
    try:
        prove(options.replay)
    except Failure as failure:
        print(failure, file=sys.stderr)
        if not (isinstance(failure, NoLean) and options.or_digest and not toolchain.conda_has_lean()):
            return 1
        if record.read().digest != record.digest():
            print("The digest is stale. Run `make prove` on a machine that has Lean.", file=sys.stderr)
            return 1
        say("No Lean for this processor, so NO PROOF WAS CHECKED here. The recorded digest is current.")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
