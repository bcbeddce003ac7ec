"""Translate spec/ to Lean by its syntax tree: `python -m proofs.kernel.translate`. This file is trusted.

If the translation of a call has a value, CPython returns that value, given enough memory. Every function
returns an `Option`, which is `none` where Python raises. It may also be `none` where Python has a value:
`any` and `all` evaluate every item here. No types are inferred: Lean checks them.

The subset is the cases of the `match` statements below and the functions at the end of Prelude.lean.
There is no recursion, and nothing is mutable outside machine.py's modules.
Anything else is an error with its line.
"""

import ast
import re
import sys
from collections.abc import Mapping
from graphlib import TopologicalSorter
from pathlib import Path

from proofs.kernel import machine
from proofs.kernel.names import Scope, assigned, check_body, define, fresh, indent, lean, ordinary, refuse
from proofs.kernel.reading import parse, spec_sources

HERE = Path(__file__).parent
PACKAGE = HERE.parents[1] / "reference" / "ksnake"
COMPILED = ("scan", "machine_probes")  # the modules that machine.py translates
STORED = ("s7-2520", "linf4-6", "s4-8")  # the files in records/ that a theorem starts from

# For each function of the prelude: the type of each parameter, and of the result.
PRELUDE = {
    name: (re.findall(r"\(\w+ : ([^()]*)\)", parameters), result)
    for name, parameters, result in re.findall(
        r"^def (\w+_\d\w*) (.*) : Option (.*?) :=", (HERE / "Prelude.lean").read_text("utf-8"), re.M
    )
}
IMPORTS = {
    module: [name.split("_")[1] for name in PRELUDE if name.startswith(f"{module}_")]
    for module in ("math", "functools", "itertools")
} | {"typing": ["Literal", "NamedTuple"]}
TYPES = {"int": "Int", "bool": "Bool", "str": "String"}
OPERATORS: dict[type, str] = {
    ast.Add: "({} +ₚ {})", ast.Sub: "({} - {} : Int)", ast.Mult: "({} *ₚ {})",
    ast.FloorDiv: "(← Py.div {} {})", ast.Mod: "(← Py.mod {} {})", ast.Pow: "(← Py.pow {} {})",
    ast.Eq: "(decide ({} = {}))", ast.NotEq: "(decide ({} ≠ {}))", ast.Lt: "(decide ({} < {}))",
    ast.LtE: "(decide ({} ≤ {}))", ast.Gt: "(decide ({} > {}))", ast.GtE: "(decide ({} ≥ {}))",
    ast.In: "(Py.has {1} {0})", ast.NotIn: "(!Py.has {1} {0})",
}  # fmt: skip
BUILTINS: Scope = {name.split("_")[0]: "." + name.split("_")[0] for name in PRELUDE if name.count("_") == 1}


def annotation(e: ast.expr, scope: Scope) -> str:
    match e:
        case ast.Name(name) if name in TYPES or scope.get(name) in ("type", "record"):
            return TYPES.get(name, name)
        case ast.Subscript(ast.Name("tuple"), ast.Tuple([item, ast.Constant(value)])) if value is ...:
            return f"(List {annotation(item, scope)})"
        case ast.Subscript(ast.Name("tuple"), ast.Tuple(items)) if len({*map(ast.dump, items)}) == 1:
            return f"(List {annotation(items[0], scope)})"
        case ast.Subscript(ast.Name("frozenset"), item):
            return f"(Py.FrozenSet {annotation(item, scope)})"
        case ast.Subscript(ast.Name("dict"), ast.Tuple([key, item])) if "dict" not in scope:
            return f"(Py.Dict {annotation(key, scope)} {annotation(item, scope)})"
        case ast.Subscript(ast.Name(name), given) if scope.get(name) == ".typing_Literal":
            items = given.elts if isinstance(given, ast.Tuple) else [given]
            if all(isinstance(item, ast.Constant) and type(item.value) is str for item in items):
                return "String"
    refuse(e)


def branch(test: str, yes: str, no: str) -> str:
    """Each side is a block of its own, so that only one is evaluated."""
    return f"(← (if {test} = true then (do pure {yes}) else (do pure {no})))"


def term(e: ast.expr, scope: Scope, stream: bool = False) -> str:
    """Translate an expression. `(← x)` is the value of x, and the block around it has none if x has none."""
    match e:
        case ast.Name(name) if scope.get(name) in ("local", "value") and name != "_":
            return lean(name)
        case ast.Constant(bool(truth)):
            return str(truth).lower()
        case ast.Constant(int(number)):
            return f"({number} : Int)"
        case ast.Constant(str(text)) if re.fullmatch(r"[\w ,.:;'-]*", text, re.ASCII):
            return f'"{text}"'
        case ast.Tuple(items):
            return f"[{', '.join(term(item, scope) for item in items)}]"
        case ast.UnaryOp(ast.USub(), a):
            return f"(-{term(a, scope)} : Int)"
        case ast.UnaryOp(ast.Not(), a):
            return f"(!{term(a, scope)})"
        case ast.BinOp(a, op, b) | ast.Compare(a, [op], [b]) if type(op) in OPERATORS:
            return OPERATORS[type(op)].format(term(a, scope), term(b, scope))
        case ast.Compare(a, [op, *ops], [b, *others]) if ops:
            tests: list[ast.expr] = [ast.Compare(a, [op], [b]), ast.Compare(b, ops, others)]
            return term(ast.BoolOp(ast.And(), [ast.copy_location(test, e) for test in tests]), scope)
        case ast.BoolOp(logic, [a, *others]):
            rest = term(ast.BoolOp(logic, others) if others[1:] else others[0], scope)
            return branch(
                term(a, scope), *((rest, "false") if isinstance(logic, ast.And) else ("true", rest))
            )
        case ast.IfExp(test, a, b):
            return branch(term(test, scope), term(a, scope), term(b, scope))
        case ast.Subscript(a, ast.Slice(low, high, None)):
            ends = (f"(some {term(end, scope)})" if end else "none" for end in (low, high))
            return f"(Py.slice {term(a, scope)} {' '.join(ends)})"
        case ast.Subscript(a, b):
            return f"(← Py.item {term(a, scope)} {term(b, scope)})"
        case ast.Attribute(a, field) if f".{field}" in scope:
            return f"(Py.record {term(a, scope)}).{lean(field)}"
        case ast.GeneratorExp(item, clauses) if stream:
            return generate([item], clauses, scope)
        case ast.DictComp(key, item, clauses):
            return f"(Py.dict {generate([key, item], clauses, scope)})"
        case ast.Call(ast.Attribute(a, method), [b], []) if f"tuple_{method}_2" in PRELUDE:
            return f"(← Py.tuple_{method}_2 {term(a, scope)} {term(b, scope)})"
        case ast.Call(ast.Name(name), arguments, []) if scope.get(name) in ("function", "record"):
            given = " ".join(term(argument, scope) for argument in arguments)
            return f"({name}.mk {given} : {name})" if scope[name] == "record" else f"(← {lean(name)} {given})"
        case ast.Call(ast.Name(name), arguments, keywords) if scope.get(name, "").startswith("."):
            name = "_".join([scope[name][1:], str(len(arguments)), *(str(k.arg) for k in keywords)])
            if name in PRELUDE and (stream or "Stream" not in PRELUDE[name][1]):
                arguments = arguments + [keyword.value for keyword in keywords]
                given = " ".join(
                    passed(a, kind, scope) for a, kind in zip(arguments, PRELUDE[name][0], strict=True)
                )
                return f"(← Py.{name} {given})"
    refuse(e)


def passed(e: ast.expr, kind: str, scope: Scope) -> str:
    """Translate an argument of a function of the prelude: only those take functions and streams."""
    match e:
        case ast.Name(name) if scope.get(name) == "function" and "→" in kind:
            return lean(name)
    return term(e, scope, "Stream" in kind)


def bind(target: ast.expr, value: str, scope: Scope) -> str:
    """Translate an assignment, and put its names in scope."""
    match target:
        case ast.Name(name):
            return f"let {define(target, name, 'local', scope)} := {value}"
        case ast.Tuple(items) if all(isinstance(item, ast.Name) for item in items):
            names = (define(target, ast.unparse(item), "local", scope) for item in items)
            return f"let [{', '.join(names)}] := {value} | Py.fail"
    refuse(target)


def generate(items: list[ast.expr], clauses: list[ast.comprehension], scope: Scope) -> str:
    if not clauses:
        return f"[({', '.join(term(item, scope) for item in items)})]"
    clause, inner = clauses[0], dict(scope)
    if clause.is_async:
        refuse(clause.target)
    binding = bind(fresh(clause.target, scope), "item'", inner)
    body = generate(items, clauses[1:], inner)
    for test in reversed(clause.ifs):
        body = branch(term(test, inner), body, "[]")
    return (
        f"(← Py.gather {term(clause.iter, scope, True)} fun item' => do\n{indent(binding, f'pure {body}')})"
    )


def block(statements: list[ast.stmt], scope: Scope, state: str | None, owner: ast.stmt) -> list[str]:
    """Translate the statements of a function, or those of a loop, which ends by passing on its `state`."""
    if not statements:
        return [f"pure {state}"] if state else refuse(owner, "a path ends with no return")
    (s, *rest), scope = statements, dict(scope)
    match s:
        case ast.Expr(ast.Constant(str())):
            lines = []
        case ast.Assign([ast.Tuple(targets)], ast.Tuple(values)) if len(targets) == len(values):
            lines = [f"let value'{k} := {term(value, scope)}" for k, value in enumerate(values)]
            lines += [bind(target, f"value'{k}", scope) for k, target in enumerate(targets)]
        case ast.Assign([target], value):
            lines = [bind(target, term(value, scope), scope)]
        case ast.AnnAssign(target, kind, ast.expr() as value):
            lines = [bind(target, f"({term(value, scope)} : {annotation(kind, scope)})", scope)]
        case ast.AugAssign(ast.Name() as target, op, value):
            lines = [bind(target, term(ast.copy_location(ast.BinOp(target, op, value), s), scope), scope)]
        case ast.For(target, items, body, []):
            if any(isinstance(e, ast.GeneratorExp) for e in ast.walk(items)):
                refuse(items, "a generator here would see what the loop assigns")
            changed = f"({', '.join(lean(name) for name in assigned(*body) if name in scope)})"
            inner = dict(scope)
            binding = bind(fresh(target, scope), "item'", inner)
            lines = [
                f"let {changed} ← Py.loop {term(items, scope, True)} {changed} fun {changed} item' => do",
                indent(binding, *block(body, inner, changed, s)),
            ]
        case ast.If(test, yes, no):
            sides = (indent(*block(side + rest, scope, state, owner)) for side in (yes, no))
            return [f"if {term(test, scope)} = true then", next(sides), "else", next(sides)]
        case ast.Return(ast.expr() as value) if state is None:
            return [f"pure {term(value, scope)}"]
        case ast.Raise():
            return ["Py.fail"]
        case _:
            refuse(s)
    return lines + block(rest, scope, state, owner)


def declaration(s: ast.stmt, scope: Scope, modules: dict[str, Scope]) -> str:
    """Translate a statement at the top of a module, and put its names in scope."""
    match s:
        case ast.Expr(ast.Constant(str())):
            return ""
        case ast.ImportFrom(str(module), names, 0 | 1) if not any(name.asname for name in names):
            for name in (alias.name for alias in names):
                if not s.level and name in IMPORTS.get(module, ()):
                    define(s, name, f".{module}_{name}", scope)
                elif s.level and name in modules.get(module, {}):
                    define(s, name, modules[module][name], scope)
                    scope.update({field: "" for field in modules[module] if field.startswith(".")})
                else:
                    refuse(s)
            return ""
        case ast.Assign([ast.Name(name)], value):
            kind = annotation(value, scope)
            return f"abbrev {define(s, name, 'type', scope)} := {kind}"
        case ast.AnnAssign(ast.Name(name), hint, ast.expr() as value) if "←" not in term(value, scope):
            text = f"{annotation(hint, scope)} := {term(value, scope)}"
            return f"def {define(s, name, 'value', scope)} : {text}"
        case ast.ClassDef(name, [ast.Name(base)], [], body, []) if scope.get(base) == ".typing_NamedTuple":
            fields = []
            for field in body[bool(ast.get_docstring(s)) :]:
                if not isinstance(field, ast.AnnAssign) or field.value or not field.simple:
                    refuse(field)
                label = ordinary(field, ast.unparse(field.target))
                fields.append(f"{lean(label)} : {annotation(field.annotation, scope)}")
                scope[f".{label}"] = ""
            plain = "" if "Py." in "".join(fields) else "\n  deriving DecidableEq, Repr"
            head = f"structure {define(s, name, 'record', scope)} where"
            return f"{head}\n{indent(*fields)}{plain}\ninstance : Py.Record {name} := ⟨⟩"
        case ast.FunctionDef(name, ast.arguments([], given, None, [], _, None, defaults), body, [], result):
            inner, parameters = dict(scope), []
            for a, default in zip(given, [None] * (len(given) - len(defaults)) + [*defaults]):
                kind = annotation(a.annotation or refuse(a), scope)
                kind += f" := {term(default, {})}" if default else ""
                parameters.append(f"({define(a, a.arg, 'local', inner)} : {kind})")
            check_body(s, scope)
            text = indent(*block(body, inner, None, s))
            kind = annotation(result or refuse(s), scope)
            name = define(s, name, "function", scope)
            return f"def {name} {' '.join(parameters)} : Option {kind} := do\n{text}"
    refuse(s)


def title(module: str) -> str:
    return module.title().replace("_", "")


def lean_file(source: str, imports: list[str], declarations: list[str]) -> str:
    head = [f"-- Translated from {source}. Do not edit.", "import Prelude", *imports, "namespace Spec"]
    return "\n\n".join(["\n".join(head), *filter(None, declarations), "end Spec\n"])


def translate(sources: Mapping[str, bytes | str]) -> dict[str, str]:
    """Return the Lean text for the source of each module."""
    trees = {name: parse(name, source) for name, source in sources.items()}
    needs = {
        name: [str(s.module) for s in body if isinstance(s, ast.ImportFrom) and s.level and s.module in trees]
        for name, body in trees.items()
    }
    modules: dict[str, Scope] = {}
    texts = {}
    for name in TopologicalSorter(needs).static_order():
        scope = dict(BUILTINS)
        try:
            declarations = [
                machine.declaration(s, scope) if name in COMPILED else declaration(s, scope, modules)
                for s in trees[name]
            ]
        except SyntaxError as error:
            raise SyntaxError(f"spec/{name}.py, {error}") from None
        modules[name] = {key: kind for key, kind in scope.items() if key not in BUILTINS}
        imports = ["import Machine"] if name in COMPILED else [f"import Spec.{title(m)}" for m in needs[name]]
        texts[name] = lean_file(f"spec/{name}.py", imports, declarations)
    return texts


def stored(name: str) -> str:
    """Translate a stored snake: a first word, then pushes. Short lists keep Lean's recursion shallow."""
    lines = (PACKAGE / "records" / f"{name}.pushes").read_text("ascii").splitlines()
    first, *rows = (str([int(x) for x in line.split()]) for line in lines if not line.startswith("#"))
    name = name.replace("-", "_")
    pushes = f"def {name}_pushes : List Int := List.flatten [\n{indent(*(row + ',' for row in rows))}]"
    return f"def {name}_first : List Int := {first}\n{pushes}"


def translation() -> dict[Path, str]:
    """Return what each file in Spec/ must hold."""
    texts = translate(spec_sources(PACKAGE / "spec"))
    texts["stored"] = lean_file("records/", [], [stored(name) for name in STORED])
    return {HERE / "Spec" / f"{title(name)}.lean": text for name, text in texts.items()}


def write_translation() -> int:
    """Make Spec/ hold the translation, and return the number of its modules."""
    files = translation()
    for path in {*(HERE / "Spec").glob("*.lean")} - {*files}:
        path.unlink()
    for path, text in files.items():
        path.write_text(text, "utf-8")
    return len(files)


if __name__ == "__main__":
    try:
        write_translation()
    except SyntaxError as error:
        print(error, file=sys.stderr)
        sys.exit(2)
