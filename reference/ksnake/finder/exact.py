"""The `exact` strategy: CP-SAT on the whole graph. It alone can lower the bound."""

from contextlib import closing
from math import gcd

from ksnake.spec.permutations import Word, parity

from .circuit import Problem, solve
from .graph import quotient
from .plan import Events, Found, Plan
from .symmetry import orbit


def run(plan: Plan) -> Events:
    """Yield ever longer snakes, and bounds on every snake with the plan's pushes and symmetry."""
    graph = quotient(plan.metric, plan.pushes, plan.symmetry)
    arcs = [arc for leaving in graph.arcs for arc in leaving]
    kendall = plan.metric == "kendall"
    if kendall and all(i % 2 for i in plan.pushes) and _commutes_with_an_odd_relabelling(plan.symmetry):
        # Odd pushes keep the parity, and that relabelling turns a snake of odd words into one of even words.
        arcs = [arc for arc in arcs if parity(graph.words[arc.tail]) == 0]

    # The circuit constraint cannot express a cycle of one orbit.
    loops = [arc for arc in arcs if arc.tail == arc.head and gcd(arc.shift, graph.order) == 1][:1]
    if loops:
        yield Found(*graph.lift(loops))

    # With no symmetry to keep, any Kendall snake can be relabelled to pass through the identity, node 0.
    required = [0] if kendall and graph.order == 1 else []
    at_least = 0 if plan.start is None else len(plan.start.pushes) // graph.order + 1
    problem = Problem(arcs, graph.cliques, graph.order, required, at_least)
    with closing(solve(problem, plan.seed, plan.seconds_left)) as events:
        for event in events:
            if isinstance(event, int):
                yield max(event, at_least - 1, len(loops)) * graph.order
            elif event:
                yield Found(*graph.lift(event))


def _commutes_with_an_odd_relabelling(symmetry: Word) -> bool:
    """A cycle of even length is such a relabelling, and so is the exchange of two of one odd length."""
    lengths = [len(cycle) for cycle in {frozenset(orbit((symbol,), symmetry)) for symbol in symmetry}]
    return len(set(lengths)) < len(lengths) or any(length % 2 == 0 for length in lengths)
