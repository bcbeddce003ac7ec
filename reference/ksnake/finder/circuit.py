"""The CP-SAT model: a longest cycle that meets each clique at most once and lifts to one snake."""

from collections.abc import Collection, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from math import gcd

from ortools.sat.python import cp_model

from .graph import Arc, Cycle
from .solver import solutions


@dataclass(frozen=True)
class Problem:
    """The cycles sought: those of two or more of these arcs, through every required node."""

    arcs: Sequence[Arc]
    cliques: Iterable[Sequence[int]] = ()
    order: int = 1  # the cycle's total shift must be prime to this
    required: Collection[int] = ()
    at_least: int = 0


def solve(
    problem: Problem, seed: int, seconds: float, **parameters: float
) -> Generator[Cycle | int, None, None]:
    """Yield ever longer cycles, and ever lower bounds on their number of nodes."""
    model, used = _model(problem)
    with closing(solutions(model, used, seed, seconds, **parameters)) as events:
        for event in events:
            yield event if isinstance(event, int) else _ordered(event)


def _model(problem: Problem) -> tuple[cp_model.CpModel, dict[Arc, cp_model.IntVar]]:
    model = cp_model.CpModel()
    arcs = [arc for arc in problem.arcs if arc.tail != arc.head]
    nodes = sorted({end for arc in arcs for end in (arc.tail, arc.head)}.union(problem.required))
    number = {node: j for j, node in enumerate(nodes)}
    visited = {node: model.new_bool_var("") for node in nodes}
    used = {arc: model.new_bool_var("") for arc in arcs}
    if nodes:
        # To the circuit constraint, a loop at a node means that the cycle leaves it out.
        model.add_circuit(
            [(number[arc.tail], number[arc.head], literal) for arc, literal in used.items()]
            + [(number[node], number[node], ~literal) for node, literal in visited.items()]
        )
    for clique in problem.cliques:
        if len(rivals := [visited[node] for node in clique if node in visited]) > 1:
            model.add_at_most_one(rivals)
    for node in problem.required:
        model.add(visited[node] == 1)
    if problem.order > 1:
        units = [shift for shift in range(problem.order) if gcd(shift, problem.order) == 1]
        rounds = model.new_int_var(0, len(nodes), "")
        rest = model.new_int_var_from_domain(cp_model.Domain.from_values(units), "")
        model.add(sum(arc.shift * literal for arc, literal in used.items()) == problem.order * rounds + rest)
    size = cp_model.LinearExpr.sum(list(visited.values()))
    if problem.at_least:
        model.add(size >= problem.at_least)
    model.maximize(size)
    return model, used


def _ordered(arcs: list[Arc]) -> Cycle:
    leaving = {arc.tail: arc for arc in arcs}
    cycle = arcs[:1]
    while len(cycle) < len(arcs):
        cycle.append(leaving[cycle[-1].head])
    return cycle
