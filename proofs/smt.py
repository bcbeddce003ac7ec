"""Hand an obligation to both Z3 and cvc5. Unknown, timed out or vacuous counts as failed."""

import cvc5
import z3

SECONDS = 60


def _z3(formulas):
    solver = z3.Solver()
    solver.set(timeout=SECONDS * 1000)
    solver.add(*formulas)
    return str(solver.check())


def _cvc5(formulas):
    text = z3.Solver()
    text.add(*formulas)
    solver = cvc5.Solver(cvc5.TermManager())
    solver.setOption("tlimit-per", str(SECONDS * 1000))
    solver.setLogic("ALL")
    parser = cvc5.InputParser(solver)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, text.sexpr(), "obligation")
    while not (command := parser.nextCommand()).isNull():
        command.invoke(solver, parser.getSymbolManager())
    result = solver.checkSat()
    return "sat" if result.isSat() else "unsat" if result.isUnsat() else "unknown"


class Refuted(AssertionError):
    """Both solvers found a counterexample."""


def _answer(formulas):
    answers = {"Z3": _z3(formulas), "cvc5": _cvc5(formulas)}
    assert set(answers.values()) in ({"sat"}, {"unsat"}), f"no common verdict: {answers}"
    return answers["Z3"]


def prove(hypotheses, goal):
    """Demand of both solvers that the hypotheses can hold, and that the goal follows from them."""
    if _answer([*hypotheses, z3.Not(goal)]) == "sat":
        raise Refuted(f"counterexample to {z3.And(goal).sexpr()[:300]}")
    assert not hypotheses or _answer(hypotheses) == "sat", "vacuous: the hypotheses contradict each other"


def refute(hypotheses, goal):
    """Demand of both solvers a case in which the hypotheses hold and the goal does not."""
    assert _answer([*hypotheses, z3.Not(goal)]) == "sat", "a false claim was proved"
