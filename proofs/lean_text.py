"""What the text of the Lean files shows, without Lean. No check of the proofs' fairness rests on it."""

import re

from proofs.kernel.toolchain import KERNEL


def lean_sources() -> dict[str, str]:
    """Return the text of each module of the translation and the proofs."""
    paths = [*KERNEL.glob("Spec/*.lean"), *KERNEL.glob("Proofs/**/*.lean"), KERNEL / "Front.lean"]
    return {
        ".".join(path.relative_to(KERNEL).with_suffix("").parts): path.read_text("utf-8")
        for path in sorted([KERNEL / "Prelude.lean", KERNEL / "Machine.lean", *paths])
        if path.exists()
    }


def imports(texts: dict[str, str]) -> dict[str, list[str]]:
    return {
        name: [other for other in re.findall(r"^import (\S+)", text, re.MULTILINE) if other in texts]
        for name, text in texts.items()
    }


def theorems(text: str) -> list[str]:
    return re.findall(r"^theorem (\S+)", text, re.MULTILINE)


def header_lines(text: str) -> int:
    return max((k for k, line in enumerate(text.splitlines(), 1) if line.startswith("import ")), default=0)


def declaration_at(text: str, line: int) -> str:
    head = "\n".join(text.splitlines()[:line])
    found = re.findall(r"^(?:@\[.*?\] |private )*(?:theorem (\S+)|example|def)", head, re.MULTILINE)
    return (found[-1] if found else "") or f"line {line}"


def only_proofs_with(name: re.Pattern[str], text: str) -> str:
    """Have Lean skip the tactics in each paragraph that lacks the name. Every line keeps its number."""
    head, *paragraphs = re.split(r"\n\n(?=theorem |example |/--|@\[)", text)
    skips = (f"\nset_option debug.byAsSorry {'false' if name.search(p) else 'true'}\n{p}" for p in paragraphs)
    return head + "".join(skips)
