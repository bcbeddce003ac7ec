"""Translate the code of spec/ that is also compiled. This file is trusted, with Machine.lean.

Every value is an integer. An array is a parameter, has no other name, and is distinct from every array beside
it that is written. So `a[k] = x` is a new value of `a`, and a function returns its writable arrays after its
result. A call that writes is a statement of its own, so no expression has an effect, and Lean may evaluate
both sides of `and`, `or` and `if`: that can only lose it a value.

The caller of a compiled function must pass what the theorem assumes: integers of 64 signed bits, arrays that
do not overlap, and of the lengths that they have in Lean.
"""

import ast

from proofs.kernel.names import Scope, assigned, check_body, define, fresh, indent, lean, refuse

# In a scope, an array has its annotation, and a function those of its parameters, in round brackets.
STORES = {"bytearray": "storeByte", "list[int]": "store"}
ARRAYS = (*STORES, "bytes", "Sequence[int]")
OPERATORS: dict[type, str] = {
    ast.Add: "add", ast.Sub: "sub", ast.Mult: "mul",
    ast.BitAnd: "and", ast.BitOr: "or", ast.LShift: "shl", ast.RShift: "shr",
}  # fmt: skip
RELATIONS: dict[type, str] = {
    ast.Eq: "=", ast.NotEq: "≠", ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥",
    ast.And: "∧", ast.Or: "∨",  # noqa: RUF001
}  # fmt: skip


def term(e: ast.expr, scope: Scope) -> str:
    match e:
        case ast.Name(name) if scope.get(name) in ("local", "integer") and name != "_":
            return lean(name)
        case ast.Constant(int(number)) if type(number) is int and number < 2**63:
            return f"({number} : Int)"
        case ast.UnaryOp(ast.USub(), ast.Constant() as a):
            return f"(-{term(a, scope)})"
        case ast.BinOp(a, op, b) if type(op) in OPERATORS:
            return f"(← Machine.{OPERATORS[type(op)]} {term(a, scope)} {term(b, scope)})"
        case ast.IfExp(condition, a, b):
            return f"(ite {test(condition, scope)} {term(a, scope)} {term(b, scope)})"
        case ast.Subscript(ast.Name(array), k) if scope.get(array) in ARRAYS:
            return f"(← Machine.load {lean(array)} {term(k, scope)})"
        case ast.Call() if not written(e, scope):
            return f"(← {call(e, scope)})"
    refuse(e)


def test(e: ast.expr, scope: Scope) -> str:
    match e:
        case ast.Compare(a, ops, others) if all(type(op) in RELATIONS for op in ops):
            sides = [term(side, scope) for side in (a, *others)]
            return (
                f"({' ∧ '.join(f'{x} {RELATIONS[type(op)]} {y}' for x, op, y in zip(sides, ops, sides[1:]))})"
            )
        case ast.BoolOp(op, parts):
            return "(" + f" {RELATIONS[type(op)]} ".join(test(part, scope) for part in parts) + ")"
    refuse(e)


def arguments(e: ast.Call, scope: Scope) -> list[tuple[ast.expr, str]]:
    """Return each argument of a call, with the annotation of its parameter."""
    signature = scope.get(ast.unparse(e.func), "")
    if e.keywords or not signature.startswith("(") or len(kinds := signature[1:-1].split()) != len(e.args):
        refuse(e)
    return list(zip(e.args, kinds))


def written(e: ast.Call, scope: Scope) -> list[str]:
    return [ast.unparse(argument) for argument, kind in arguments(e, scope) if kind in STORES]


def call(e: ast.Call, scope: Scope) -> str:
    given = []
    for argument, kind in arguments(e, scope):
        name = ast.unparse(argument)
        if kind == "int":
            given.append(term(argument, scope))
        elif scope.get(name) == kind or (scope.get(name), kind) == ("list[int]", "Sequence[int]"):
            given.append(lean(name))
        else:
            refuse(e, f"{name} is no {kind}")
    if any(given.count(lean(array)) > 1 for array in written(e, scope)):
        refuse(e, "an array is passed twice")
    return " ".join([lean(ast.unparse(e.func)), *given])


def together(*names: str) -> str:
    return f"({', '.join(map(lean, names))})"


def changed(body: list[ast.stmt], scope: Scope) -> str:
    """Return the variables in scope that the statements may change."""
    names = set(assigned(*body))
    for node in (node for s in body for node in ast.walk(s)):
        if isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Store):
            names.add(ast.unparse(node.value))
        elif isinstance(node, ast.Call) and ast.unparse(node.func) != "range":
            names.update(written(node, scope))
    return together(*(name for name in scope if name in names))


def block(statements: list[ast.stmt], scope: Scope, state: str | None, owner: ast.stmt) -> list[str]:
    """Translate the statements of a function, or those of a loop, which ends by passing on its `state`."""
    if not statements:
        return [f"pure {state}"] if state else refuse(owner, "a path ends with no return")
    (s, *rest), scope = statements, dict(scope)
    match s:
        case ast.Expr(ast.Constant(str())):
            lines = []
        case ast.Expr(ast.Call() as e):
            lines = [f"let {together('_', *written(e, scope))} ← {call(e, scope)}"]
        case ast.Assign([ast.Name(name)], ast.Call() as e):
            action = call(e, scope)
            define(s, name, "local", scope)
            lines = [f"let {together(name, *written(e, scope))} ← {action}"]
        case ast.Assign([ast.Subscript(ast.Name(array), k)], value) if scope.get(array) in STORES:
            store = f"Machine.{STORES[scope[array]]} {lean(array)} {term(k, scope)} {term(value, scope)}"
            lines = [f"let {lean(array)} ← {store}"]
        case ast.Assign([ast.Name(name)], value):
            text = term(value, scope)
            lines = [f"let {define(s, name, 'local', scope)} := {text}"]
        case ast.AugAssign(ast.Name(name) as target, op, value):
            text = term(ast.copy_location(ast.BinOp(target, op, value), s), scope)
            lines = [f"let {define(s, name, 'local', scope)} := {text}"]
        case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if len(targets) == len(values):
            lines = [f"let value'{k} := {term(value, scope)}" for k, value in enumerate(values)]
            for place, item in enumerate(targets):
                name = item.id if isinstance(item, ast.Name) else refuse(s)
                lines.append(f"let {define(s, name, 'local', scope)} := value'{place}")
        case ast.For(ast.Name(name) as target, ast.Call(ast.Name("range"), [count], []), body, []):
            inner, kept = dict(scope), changed(body, scope)
            counter = define(fresh(target, scope), name, "local", inner)
            lines = [
                f"let {kept} ← Machine.loop {term(count, scope)} {kept} fun {kept} {counter} => do",
                indent(*block(body, inner, kept, s)),
            ]
        case ast.If(condition, yes, no):
            sides = (indent(*block(side + rest, scope, state, owner)) for side in (yes, no))
            return [f"if {test(condition, scope)} then", next(sides), "else", next(sides)]
        case ast.Return(ast.expr() as value) if state is None:
            return [f"pure {together(term(value, scope), *(a for a in scope if scope[a] in STORES))}"]
        case _:
            refuse(s)
    return lines + block(rest, scope, state, owner)


def declaration(s: ast.stmt, scope: Scope) -> str:
    """Translate a statement at the top of the module, and put its names in scope."""
    match s:
        case ast.Expr(ast.Constant(str())):
            return ""
        case ast.ImportFrom("collections.abc", [ast.alias("Sequence", None)], 0):
            return ""
        case ast.AnnAssign(ast.Name(name), ast.Name("int"), ast.Constant() as value):
            return f"def {define(s, name, 'integer', scope)} : Int := {term(value, scope)}"
        case ast.FunctionDef(
            name, ast.arguments([], given, None, [], _, None, []), body, [], ast.Name("int")
        ):
            kinds = [ast.unparse(a.annotation or refuse(a)) for a in given]
            if any(kind.partition("[")[0] in scope for kind in kinds):  # The compiler goes by them too.
                refuse(s, "an annotation has been given another meaning")
            inner, parameters = dict(scope), []
            for a, kind in zip(given, kinds):
                local = define(
                    a, a.arg, "local" if kind == "int" else kind if kind in ARRAYS else refuse(a), inner
                )
                parameters.append(f"({local} : {'Int' if kind == 'int' else 'List Int'})")
            check_body(s, scope)
            text = indent(*block(body, inner, None, s))
            result = " × ".join(["Int", *("List Int" for kind in kinds if kind in STORES)])  # noqa: RUF001
            name = define(s, name, f"({' '.join(kinds)})", scope)
            return f"def {name} {' '.join(parameters)} : Option ({result}) := do\n{text}"
    refuse(s)
