"""What an audit returns. Released pickles look for each class of a report here."""

import warnings

from .facts import Facts, Hint, LeftOut, Structure, Witness
from .text import render

__all__ = ["Hint", "LeftOut", "Report", "Structure", "Witness"]


class Report(Facts):
    """The verdict, `valid`, on a sequence of `size` permutations of 1..n. `Facts` describes the fields."""

    def __bool__(self) -> bool:
        """Every report is true. Since `if audit(...)` reads like a verdict, one that says no warns."""
        if not self.valid:
            warnings.warn("a Report is true even for a non-snake, as here; test report.valid", stacklevel=2)
        return True

    def _repr_html_(self) -> str:
        from html import escape

        return f"<pre>{escape(render(self, 'audit'))}</pre>"
