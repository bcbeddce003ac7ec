"""Ask CrossHair to follow every path of integer code that branches. Only "confirmed" counts."""

from crosshair.core_and_libs import MessageType, analyze_function, run_checkables
from crosshair.options import AnalysisOptionSet

from proofs.smt import SECONDS, Refuted


def confirm(claim):
    """Demand that a function's `post:` line hold for all arguments that meet its `pre:` lines."""
    options = AnalysisOptionSet(per_condition_timeout=SECONDS, per_path_timeout=SECONDS, report_all=True)
    messages = run_checkables(analyze_function(claim, options))
    states = {message.state for message in messages}
    if MessageType.POST_FAIL in states:
        raise Refuted("; ".join(message.message for message in messages))
    assert states == {MessageType.CONFIRMED}, [message.message for message in messages]
