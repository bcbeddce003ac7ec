"""Give the translator the very code that an import of spec/ runs. This file is trusted."""

import ast
import re
from pathlib import Path


def parse(name: str, source: bytes | str) -> list[ast.stmt]:
    """Read a module as an import does: from its bytes, since a comment may declare their encoding."""
    data = source.encode() if isinstance(source, str) else source
    tree = ast.parse(data, f"spec/{name}.py", feature_version=(3, 11))  # Later syntax has more that binds.
    compile(tree, f"spec/{name}.py", "exec")  # Some errors, such as a repeated parameter, show only now.
    return tree.body


def spec_sources(folder: Path) -> dict[str, bytes]:
    """Return the modules of spec/. Refuse the rest: a package would be imported in a file's place."""
    sources = {}
    for path in sorted(folder.iterdir()):
        if path.name == "__init__.py":
            match parse(path.stem, path.read_bytes()):
                case [ast.Expr(ast.Constant(str()))]:
                    continue
            raise SyntaxError("spec/__init__.py must hold only its docstring")
        if re.fullmatch(r"[a-z][a-z0-9]*(_[a-z][a-z0-9]*)*\.py", path.name) and path.stem != "stored":
            sources[path.stem] = path.read_bytes()  # No two such names have one `title`.
        elif path.name != "__pycache__" and not path.name.startswith("."):
            raise SyntaxError(f"spec/{path.name} is no module that can be translated")
    return sources
