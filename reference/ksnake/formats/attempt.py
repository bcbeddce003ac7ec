"""What one attempt at reading a text has decided, doubted and set aside."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, cast

from ksnake.errors import InputError

from .findings import Skipped, Statement
from .options import Options, line_range

Way = tuple[str, Options]  # a condition, and the options that then help
WHOLE = (1 << 62, 0)  # No line of the file is missing from the text.


class Refusal(InputError):
    """An input is refused at a line. The `ways` out are tried on it before they are advised."""

    line = 0
    ways: Sequence[Way] = ()
    otherwise = ""


class Doubt(NamedTuple):
    """A second plausible reading, and the options that choose each.

    A row that fits into a snake is data, so most rivals count only against a verdict of no. An `equal` one
    counts against either verdict. A `remote` one is only worth a hint, and its `question` says how it reads.
    """

    question: str
    chosen: Options
    rival: Options
    weight: str = "lesser"


@dataclass
class Attempt:
    """The state that the stages share. Only `runs.frame` may let go of what is `lost`."""

    options: Options
    unit: str = "line"
    bare: bool = False  # nothing may be skipped
    missing: tuple[int, int] = WHOLE  # after so many lines of the text, so many of the file are not in it
    closers: str | None = None  # the brackets that the text leaves open, if it may
    notes: list[str] = field(default_factory=list)
    doubts: list[Doubt] = field(default_factory=list)
    traits: set[str] = field(default_factory=set)  # what is known of the data
    lost: list[Skipped] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.above = (line_range(self.options)[0] or 1) - 1

    def line_of(self, k: int) -> int:
        """Return the number in the file of line k of the text."""
        return self.above + k + self.missing[1] * (k > self.missing[0])

    def apart(self, upper: int, lower: int) -> int:
        """Return how far apart two lines of the file are in the text."""
        return lower - upper - self.missing[1] * (upper <= self.above + self.missing[0] < lower)

    def refuse(self, line: int, cause: str, *ways: Way, otherwise: str = "correct or delete it") -> Refusal:
        """Return an error that names the place."""
        error = Refusal(f"{self.unit} {line}: {cause}")
        error.line, error.ways, error.otherwise = line, ways, otherwise
        return error

    def doubt(self, question: str, chosen: Options, rival: Options, weight: str = "lesser") -> None:
        """Record a second reading, unless the options have decided."""
        if not (chosen.keys() | rival.keys()) & self.options.keys() - {"lines"}:
            self.doubts.append(Doubt(question, chosen, rival, weight))

    def ask(self, question: str, option: str, *values: object, weight: str = "lesser") -> None:
        """Record a doubt between the chosen and the rival value of one option; by default, off and on."""
        chosen, rival = (cast(Options, {option: value}) for value in values or (False, True))
        self.doubt(question, chosen, rival, weight)
