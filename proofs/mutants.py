"""`make mutants`: plant faults in `spec/` that start at a large size, and demand that a proof fail on each.

It works on a scratch copy, and stops at the first error. It first tries only the proofs that name the changed
function, then all, the nearest first. Each verdict is logged, so a second run checks only what has changed.
"""

import argparse
import hashlib
import json
import os
import pty
import re
import resource
import shutil
import subprocess
import sys
import tempfile
import tomllib
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from graphlib import TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from proofs import callgraph
from proofs.kernel import prove, toolchain
from proofs.kernel.toolchain import KERNEL, Failure
from proofs.kernel.translate import title, translate
from proofs.lean_text import declaration_at, header_lines, imports, lean_sources, only_proofs_with
from proofs.mutations import SETTINGS, Mutant, mutants

SECONDS = 300  # of processor time, for one file
LIMITS = ["--memory=4000", "--threads=4", "-DElab.async=false"]  # one proof after another
GAVE_UP = re.compile(r"\(deterministic\) timeout|maximum recursion depth|deep recursion|excessive memory")


class Verdict(NamedTuple):
    fate: str  # "refused" by a proof; else "survived", "ill-typed", or "timeout" if Lean gave up
    module: str = ""
    place: str = ""


def options() -> list[str]:
    """Return the lakefile's options, but let no warning count as a refusal."""
    stack, found = [("", tomllib.loads((KERNEL / "lakefile.toml").read_text("utf-8"))["leanOptions"])], []
    while stack:
        key, value = stack.pop()
        if isinstance(value, dict):
            stack += [(f"{key}.{name}", inner) for name, inner in value.items()]
        elif key != ".warningAsError":
            found.append(f"-D{key[1:]}={json.dumps(value)}")
    return found


class Workshop:
    """A copy of the proofs as they stand, in which one module of the translation is replaced at a time."""

    def __init__(self, tools: dict[str, str], folder: Path) -> None:
        self.texts, self.folder, self.options = lean_sources(), folder, options()
        self.imports = imports(self.texts)
        self.needs = {name: callgraph.reached(self.imports, [name]) for name in self.texts}
        self.order = list(TopologicalSorter(self.imports).static_order())
        self.tools = {**tools, "LEAN_PATH": str(folder / "mutant")}
        self.built: set[str] = set()
        self.lake = tools
        self.controls: dict[tuple[str, str], Verdict] = {}

    def path(self, kind: str, module: str) -> Path:
        path = self.folder.joinpath(kind, *module.split(".")).with_suffix(".olean")
        path.parent.mkdir(parents=True, exist_ok=True)
        return path

    def plan(self, mutant: Mutant) -> list[str]:
        """Return the modules that the mutant reaches: its own, then first those that unfold its function."""
        start = f"Spec.{title(mutant.module)}"
        affected = [name for name in self.order if start in self.needs[name]]
        proofs = [name for name in affected if not name.startswith("Spec.")]
        proofs.sort(
            key=lambda name: (
                not re.search(
                    rf"Spec\.{mutant.function}[],]|(?:unfold|delta) .*\b{mutant.function}\b", self.texts[name]
                ),
                not re.search(rf"\b{mutant.function}\b", self.texts[name]),
                name != f"Proofs.Meaning.{title(mutant.module)}",
                len(self.needs[name]),
            )
        )
        order = (name for goal in [start, *proofs] for name in affected if name in self.needs[goal])
        return list(dict.fromkeys(order))

    def prepare(self, module: str) -> None:
        """Have Lean accept the module as it stands, and keep what it needs."""
        if missing := self.needs[module] - self.built:
            toolchain.run(self.lake, "lake", "build", f"+{module}")
            now = lean_sources()
            if any(now.get(name) != self.texts[name] for name in self.needs[module]):
                raise Failure("The proofs changed during the run. Run it again; it resumes.")
            for name in missing:
                built = Path(self.lake["LEAN_PATH"]).joinpath(*name.split(".")).with_suffix(".olean")
                shutil.copyfile(built, self.path("sound", name))
            self.built |= missing

    def errors(self, module: str, text: str) -> Iterator[tuple[int, str]]:
        """Check a module, and yield the line and the text of each error as Lean finds it."""
        source = self.path("source", module).with_suffix(".lean")
        source.write_text(text, "utf-8")
        command = [
            "lean",
            "--json",
            *LIMITS,
            *self.options,
            "-o",
            str(self.path("mutant", module)),
            str(source),
        ]
        reading, writing = pty.openpty()  # to a pipe, Lean says nothing until it has finished
        with (
            open(reading, encoding="utf-8") as messages,
            subprocess.Popen(
                command,
                cwd=self.folder / "source",
                env=self.tools,
                stdout=writing,
                preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (SECONDS, SECONDS)),
            ) as lean,
        ):
            os.close(writing)
            try:
                with suppress(OSError):  # how a terminal ends
                    for message in map(json.loads, messages):
                        if message["severity"] == "error":
                            yield message["pos"]["line"], message["data"]
                if lean.wait():
                    yield 0, "out of time or memory"
            finally:
                lean.kill()

    def check(self, module: str, text: str) -> Verdict | None:
        """Check one module against the mutant. Return None if Lean accepts it."""
        self.prepare(module)
        for name in self.needs[module] - {module}:
            if not (link := self.path("mutant", name)).exists():
                link.symlink_to(self.path("sound", name))
        verdict = None
        for line, message in self.errors(module, text):
            if not line or GAVE_UP.search(message):
                verdict = verdict or Verdict(
                    "timeout", module, f"{declaration_at(text, line)}: {message.splitlines()[0]:.70}"
                )
            elif module.startswith("Spec.") or line <= header_lines(text):
                return Verdict("ill-typed", module, message.splitlines()[0])
            elif not (verdict and "unknown constant" in message.lower()):
                return Verdict("refused", module, declaration_at(text, line))
        return verdict

    def judge(self, plan: list[str], function: str, text: str) -> Verdict:
        """Try the proofs that name the function, with the others taken as true. If none fails, try all.

        One of the others might fail first, but Lean then refuses the mutant just the same. The short way
        counts only if the sound code passes it.
        """
        name = re.compile(rf"\b{function}\b")
        near = {m: only_proofs_with(name, self.texts[m]) for m in plan if name.search(self.texts[m])}
        verdict = self.go_through(near | {plan[0]: text})
        if verdict.fate == "refused":
            if (function, verdict.module) not in self.controls:
                as_far = list(near.items())[: list(near).index(verdict.module) + 1]
                self.controls[function, verdict.module] = self.go_through(dict(as_far))
            if self.controls[function, verdict.module].fate == "survived":
                return verdict
        return self.go_through({module: self.texts[module] for module in plan} | {plan[0]: text})

    def go_through(self, texts: dict[str, str]) -> Verdict:
        """Check these modules in turn. Where Lean gives up, go on with what does not need that module."""
        shutil.rmtree(self.folder / "mutant", ignore_errors=True)
        undecided: dict[str, Verdict] = {}
        for module, text in texts.items():
            if self.needs[module].isdisjoint(undecided) and (verdict := self.check(module, text)):
                if verdict.fate != "timeout":
                    return verdict
                undecided[module] = verdict
        return next(iter(undecided.values()), Verdict("survived"))

    def key(self, modules: list[str], text: str) -> str:
        """Return a hash of all that a verdict reached in these modules depends on."""
        needed = sorted(set().union(*(self.needs[name] for name in modules)))
        return hashlib.sha256(json.dumps([text, *map(self.texts.get, needed)]).encode()).hexdigest()


def verdicts(chosen: list[Mutant], workshop: Workshop, log: Path) -> Iterator[tuple[Mutant, Verdict]]:
    sources = callgraph.sources()
    lines = log.read_text("utf-8").splitlines() if log.exists() else []
    known = {
        key: Verdict(*verdict) for key, *verdict in (line.split("\t") for line in lines) if len(verdict) == 3
    }
    for mutant in chosen:
        try:
            text = translate({**sources, mutant.module: mutant.source})[mutant.module]
        except SyntaxError as error:
            yield mutant, Verdict("ill-typed", "the translator", str(error))
            continue
        plan = workshop.plan(mutant)
        keys = {name: workshop.key([name], text) for name in plan} | {"": workshop.key(plan, text) + "+"}
        verdict = next((known[key] for key in keys.values() if key in known), None)
        if verdict is None:
            verdict = workshop.judge(plan, mutant.function, text)
            if verdict.fate in ("refused", "survived"):
                with log.open("a", encoding="utf-8") as file:
                    print(keys[verdict.module], *verdict, sep="\t", file=file)
        yield mutant, verdict


def choose(names: list[str]) -> list[Mutant]:
    """Return the mutants of the named modules or functions, or else all."""
    sources = callgraph.sources()
    every = mutants(sources)

    def names_of(mutant: Mutant) -> set[str]:
        return {mutant.module, f"{mutant.module}.{mutant.function}", mutant.name}

    if unknown := set(names).difference(sources, *map(names_of, every)):
        raise Failure(f"spec/ has no mutant in {', '.join(sorted(unknown))}")
    return [mutant for mutant in every if not names or names_of(mutant) & set(names)]


def run(names: list[str], log: Path) -> bool:
    tools, fates = toolchain.environment(), Counter[str]()
    prove.translate()
    log.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as folder:
        workshop = Workshop(tools, Path(folder))
        for mutant, (fate, module, place) in verdicts(choose(names), workshop, log):
            reason = SETTINGS["survivors"].get(mutant.name)
            if reason and fate == "survived":
                fate, place = "listed", reason
            fates[fate] += 1
            print(f"{fate:9} {mutant.name:36} {module} {place}", flush=True)
            if fate != "refused":
                print(f"{'':9} {mutant.change}", flush=True)
    print(f"{fates.total()} mutants: {', '.join(f'{count} {fate}' for fate, count in fates.most_common())}")
    return bool(fates) and set(fates) <= {"refused", "listed"}


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m proofs.mutants", description=__doc__)
    parser.add_argument("names", nargs="*", help="such as matching, matching.detour or matching.detour#2")
    parser.add_argument(
        "--log", type=Path, default=KERNEL / ".lake" / "mutants.tsv", help="where verdicts go"
    )
    given = parser.parse_args(arguments)
    try:
        return 0 if run(given.names, given.log) else 1
    except (Failure, KeyboardInterrupt) as failure:
        print(str(failure) or "Stopped. Run it again to resume.", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
