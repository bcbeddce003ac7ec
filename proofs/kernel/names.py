"""What both translators share: scopes, and the names that are refused. This file is trusted."""

import ast
import re
from typing import NoReturn

STATEMENTS = ast.Expr, ast.Assign, ast.AnnAssign, ast.AugAssign, ast.For, ast.If, ast.Return, ast.Raise
# Lean's keywords are written in «». The names that the translation itself uses are refused.
KEYWORDS = r"at|by|do|end|fun|have|instance|let|local|match|open|prefix|section|show|then|to|until|where"
RESERVED = r"int|bool|str|Int|Bool|String|List|Option|Py|Machine|Spec|decide|ite|pure|some|none|true|false"

# What each name in scope is: "local", "value", "type", "record", "function", or a dot and the start of its
# name in the prelude. The fields of records are in scope too, each after a dot.
Scope = dict[str, str]


def refuse(node: ast.AST, why: str = "outside the subset") -> NoReturn:
    raise SyntaxError(f"line {getattr(node, 'lineno', 1)}: {why}: {ast.unparse(node).splitlines()[0]}")


def lean(name: str) -> str:
    return f"«{name}»" if re.fullmatch(KEYWORDS, name) else name


def ordinary(node: ast.AST, name: str) -> str:
    """Python gives a meaning of its own to `*`, and to names such as `__package__` and `__builtins__`."""
    return name if re.fullmatch(r"(?!__)\w+", name, re.ASCII) else refuse(node, f"{name} is no ordinary name")


def define(node: ast.AST, name: str, kind: str, scope: Scope) -> str:
    """Put a name in scope. Only a local may be bound again, so a name never means two things."""
    taken = name in scope and not kind == scope[name] == "local"
    if taken or re.fullmatch(RESERVED, name):
        refuse(node, f"the name {name} is taken")
    scope[name] = kind
    return lean(ordinary(node, name))


def assigned(*nodes: ast.AST) -> list[str]:
    names = (n for node in nodes for n in ast.walk(node) if isinstance(n, ast.Name))
    return sorted({name.id for name in names if isinstance(name.ctx, ast.Store)} - {"_"})


def fresh(target: ast.expr, scope: Scope) -> ast.expr:
    """The variable of a loop may not hide another: Python and Lean would give them different scopes."""
    if any(name in scope for name in assigned(target)):
        refuse(target, "the name is taken")
    return target


def indent(*lines: str) -> str:
    return "\n".join("  " + line for line in "\n".join(lines).split("\n"))


def check_body(function: ast.FunctionDef, scope: Scope) -> None:
    """Refuse what would change a function even where it is never reached."""
    for node in (node for statement in function.body for node in ast.walk(statement)):
        binds = isinstance(node, ast.stmt | ast.Yield | ast.YieldFrom | ast.NamedExpr)
        if binds and not isinstance(node, STATEMENTS):
            refuse(node)
    if hidden := [local for local in assigned(*function.body) if local in scope]:
        refuse(function, f"the name {hidden[0]} is taken")
