"""The signs by which a text could be data, could change it, or says that some was left out."""

import re
import unicodedata
from typing import NamedTuple

from ksnake.formats.findings import STATEMENT, Skipped
from ksnake.formats.notation.numbers import digits_of, is_permutation, numbers_in, rises, to_number
from ksnake.formats.notation.page import MEASURE, TIE
from ksnake.spec.permutations import Word, identity
from ksnake.words import push_between

from .run import CELL

IDENTITIES = ("e", "id", "Id", "ID", "ε", "identity", "Identity")

_FRACTION = r"(?<![0-9.])(?:[0-9]{1,2}\.|(?<=: )0,)[0-9]*[1-9][0-9]*(?![0-9.])"  # 0.25
_CELL = rf"(?<![\w.])(?:{CELL}|[0-9]+\.|(?![aA] )[^\W\d_])(?![\w:(])"  # 3, NaN, x
_RUN = rf"{_CELL}(?:[\s,;|&]+{_CELL})+"
_NAMED_RUN = r"\b(0?[^\W\d]{1,9})[0-9]+(?:[^\w¦]{1,9}\1[0-9]+\b){2,}"  # p3 p5 p3
_RANGE = r"[\[{]?t?[0-9]+(?:(?:,? (?:and|to|or) |[, ] ?)t?[0-9]+)+"  # t3 and t5
_GENERATORS = rf"(?i)\b(?:on|only|use[sd]|using|generators|symbols|alphabet|set|of(?= \W)):? {_RANGE}"
_IDENTITY = r"(?i)ident|trivial|neutral|rounds|\bid(?:\w|_\w)?\b|\bone\(|(?<!\w)\( *\)|(?<!: )\[ *\]"
_LONE_IDENTITY = r"(?i)^\W*(?:one|unit|1_?[a-z]|[ei])\W*$|^[ |]*(?:[^\x00-\x7f]|[-.*_]|\"\")[ |]*$"

# A number beside pushes is none if it has a name, or counts something, unless a word says that they go on.
NAMES_PUSHES = r"T\d+|(?i:[tp]|seq\w*|result|skel\w*|trans\w*|push\w*)"  # T = 5
TAKES_A_NUMBER = r"(?i:run|seed|page|version|step|line|trial|attempt|worker|job|figure|table|example)"
_GOING_ON = r"(?i:then|and|plus|next|last|first|final|clos\w*|extra|add|append|apply|push|start)"
_MORE = rf"(?:{_GOING_ON}|(?:{NAMES_PUSHES}):)"
_NAME = rf"[\w<>]:|\b[A-Z]\w+\.?|\b(?:{TAKES_A_NUMBER}|snake|code|distance|of|-\w)"
_NAMED = rf"(?:{_NAME}) ?(?:#|no\. )?(?:[\[(][0-9]+[ ,]+)?[0-9]+|[0-9]+ ?[-:x]|[-x][0-9]+"  # seed: 3, 1-5
SETTING = r"(?i:(?:\b|_)(?:seed|nodes|iterations|restarts|seconds|time|pid)\W{1,4})"  # no packed codeword
_VERSION = r"(?:python|version): \[\s*[0-9]+(?:,\s*[0-9]+){1,2}\s*\]"  # python: [3, 11, 4]
# signs: [1, -1] or times: [0.5, 2.0]
_MEASURED = r"\w: \[[0-9.,\s]*(?:-1|\b1,\s*1,\s*1\b|\.0*[1-9])[-0-9.,\s]*\]"
_COUNTING = r"(?<=[^\W\d] )[0-9]+ (?!more|again|clos)[^\W\d]|^[0-9]+ (?!clos)[a-z]+s\b"  # in 3 s, 2 snakes

_THINGS = r"(?:rows?|col(?:umn)?s?|lines?|entries|elements|items|values|variables|output|(?:code)?words)"
_OMITTED = r"(?:omit\w+|truncat\w+|elided|hidden|not (?:shown|printed|displayed))"
_GAP = (  # what tools write where they leave data out
    rf"(?:rows|columns|lines|output) (?:\w+ ){{0,2}}{_OMITTED}|[0-9] more {_THINGS}|max\.print",
    rf"{_OMITTED} (?:\w+ ){{0,3}}(?:rows|columns|lines)|(?:showing|only) (?:the )?(?:first|last|top) [0-9]",
)
_GAP_IN_PROSE = (  # and what people write
    rf"^\W*(?:{_OMITTED}|snip|etc|and so on|continued|more|(?:and )?[0-9 ]+ (?:more|others))\W*$",
    rf"\b{_THINGS} (?:\w+ )?(?:left out|skipped|{_OMITTED})|\b(?:skipp\w+|{_OMITTED}) [0-9]",
    rf"[0-9] {_OMITTED}|[0-9] of [0-9]+ rows|^\W*\.\.\.|\.\.\. *[0-9]",
)
LEFT_OUT = "stands for data that was left out", "save all of it, with numpy.savetxt, to_csv or write.csv"
GOES_ON = rf"(?i)\b(?:more|rest|remain\w+|continued|clipped|exceeds|traceback|{_OMITTED})\b|interrupt|^\^C"
_ADDS = r"add|append|extend|insert|push|concat[a-z]*|[rv]bind|vcat"
_ALTERS = r"remove|pop|delete|drop|unbind|set|rev(?:ersed?)?|flip[a-z]*|sort[a-z]*|shuffle|inv(?:erse)?"
CHANGE = rf"(?i:(?:\b|_)(?:{_ADDS}|{_ALTERS})!?[(\[]|\+=)"  # C.pop()
REPETITION = r"(?i:\b(?:twice|thrice|times(?!\W*\[)|repeat(?:s|\b)|repetitions?)\b|^\W*x ?[2-9]\W*$|\brep\()"

_NUMERALS = {
    word: str(number)
    for words in (
        "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen",
        "- first second third fourth fifth sixth seventh eighth ninth tenth",
        "- i ii iii iv v vi vii viii ix x xi xii xiii xiv xv",
        "- eins zwei drei vier fünf sechs sieben acht neun zehn",
        "zéro un deux trois quatre cinq six sept huit neuf dix",
        "cero uno dos tres cuatro cinco seis siete ocho nueve diez",
    )
    for number, word in enumerate(words.split())
}


def says_left_out(piece: Skipped) -> bool:
    """Say whether the piece marks a place where data was left out."""
    signs = () if piece.role == "punctuation" else _GAP + _GAP_IN_PROSE * (piece.role == "prose")
    return any(re.search(sign, piece.text, re.IGNORECASE) for sign in signs)


def in_digits(text: str) -> str:
    """Write number words and numerals as numbers.

    >>> in_digits("Two, I, 三 and Ⅳ")
    '2, 1, 3 and 4'
    """

    def number(match: re.Match[str]) -> str:
        if match[0].isnumeric():
            return " ".join(str(int(unicodedata.numeric(c))) for c in match[0])
        return _NUMERALS.get(match[0].lower(), match[0])

    return re.sub(r"\b[^\W\d_]+\b(?!:)", number, text)


class Likeness(NamedTuple):
    """What the data of a file is like, and so what could be more of it."""

    notation: str
    first: Word
    size: int

    def resembles(self, text: str, is_free: bool = True) -> bool:
        """Say whether the text could be data. One number is pushes only in free text, not in a label."""
        text = re.sub(r"""(?<=\w)["']|["'](?=\w)""", "", text).replace(TIE, " ")
        text = re.sub(r"(?<!\d) *(?:=+|<-|:(?!=))\s*| *:?=+\s*", ": ", text).strip()
        return self._is_lettered(text) or any(self._resembles(t, is_free) for t in {text, in_digits(text)})

    def _is_lettered(self, text: str) -> bool:
        """Say whether the text is the first n letters out of order. In order, they head the columns."""
        codes = [ord(c) for c in text.lower() if c.isalnum()]
        if len(codes) != len(self.first) or chr(least := min(codes)) not in "a\N{GREEK SMALL LETTER ALPHA}":
            return False
        return is_permutation([code - least for code in codes]) and not rises(codes)

    def _resembles(self, text: str, is_free: bool) -> bool:
        text = re.sub(rf"{MEASURE}|(?<=\w)[(\[]\d+(?:, ?\d+)?[)\]](?=:)", "", text)  # F(5) = ... is a name.
        text = re.sub(rf"{SETTING}[0-9]++(?![ ,]*[0-9])|{_VERSION}|{_MEASURED}", ";", text)
        text = re.sub(_GENERATORS, lambda m: " " if rises(numbers_in(m[0])) else m[0], text)
        text = re.sub(_NAMED_RUN, lambda m: " " if m[1] != "t" and rises(numbers_in(m[0])) else m[0], text)
        if re.search(r"[^\W\d]{2}", text) and len(text) > len(self.first):  # It may quote the first codeword.
            for base in (0, 1):
                copy = "[ ,]*".join(str(x - base) for x in self.first)
                text = re.sub(rf"(?<![0-9])(?<![0-9][ ,]){copy}(?![ ,]?[0-9])", "¦", text)
        if self._has_run(text):
            return True
        text = re.sub(f"{_FRACTION}|{STATEMENT}", ";", text)
        if self._has_codeword(text, is_free) or self._has_cycle(text):
            return True
        return is_free and self._has_push(text) if self.notation == "pushes" else self._has_identity(text)

    def _has_run(self, text: str) -> bool:
        """Look for three symbols or pushes in a row, or for a codeword with a letter or NaN in it."""
        n = len(self.first)
        for run in re.findall(_RUN, text):
            cells = re.split(r"[\s,;|&]+", run)
            small = [x for x in map(to_number, cells) if x is not None and 0 <= x <= max(n, len(cells))]
            blanks = sum(not re.match(r"\w$|[-+.0-9]", cell) for cell in cells)
            if len(small) >= min(3, n) or blanks > 1 or (len(cells) >= n and len(set(small)) >= n - 1):
                return True
        return any(m[1] == "t" or max(numbers_in(m[0])) <= n for m in re.finditer(_NAMED_RUN, text))

    def _has_codeword(self, text: str, is_free: bool) -> bool:
        """Look for n numbers or digits that are a permutation, whatever parts them, or nearly so."""
        n, words = len(self.first), set(re.findall(r"[\w.]{3,}", text)) - {str(self.size)}
        packed = {word: digits_of(re.sub(r"\D", "", word)) for word in words}
        for cells in (numbers_in(text), *packed.values()):
            if n > 2 and any(is_permutation(cells[k : k + n]) for k in range(len(cells) - n + 1)):
                return True
        for word, digits in packed.items():
            is_near = len(set(digits)) >= min(n - 1, 9) > 2 and len(word) >= n and (n > 9 or len(digits) < n)
            are_pushes = is_free and len(digits) >= 5 and min(digits) >= 2
            if (is_near or are_pushes) and max(digits) <= n and "." not in word:
                return True
        return False

    def _has_cycle(self, text: str) -> bool:
        for inner in re.findall(r"\(([0-9 ,]+)\)", text):
            is_spaced = not inner.isdigit()
            cycle = numbers_in(inner) if is_spaced else list(digits_of(inner))
            is_cycle = 1 < len(set(cycle)) == len(cycle) and max(cycle) <= len(self.first)
            if is_cycle and (is_spaced or self.notation == "cycles"):
                return True
        return False

    def _has_identity(self, text: str) -> bool:
        """Look for a name of the identity. Among many words it counts if it leads to the first codeword."""
        is_near = push_between(identity(len(self.first)), self.first)
        if is_near or (self.notation == "cycles" and len(re.findall(r"\w\w+", text)) <= 4):
            return bool(re.search(_IDENTITY, re.sub(r"\bid:", "", text)) or re.search(_LONE_IDENTITY, text))
        is_named = re.sub(r"^\w+: |\W", "", text) in (*IDENTITIES, "I") and not text.endswith(":")
        return not rises(self.first) and (is_named or bool(re.search(r"(?<!\w)\( *\)", text)))

    def _has_push(self, text: str) -> bool:
        """Look for one push or a few packed ones, named or bare, or for a power."""
        if re.search(r"(?i)\bt_?\{?[0-9]+\b(?!:)|[\w)]\^[0-9]+\W*$", text):
            return True
        cells = re.findall(rf"\b{_MORE}:? ([0-9]{{1,9}})\b(?![:.]| [a-z]{{2}}+s\b)", text)
        cells += re.findall(r"(?<![\w.])[0-9]{1,9}(?!\w|\.[0-9])", re.sub(f"{_NAMED}|{_COUNTING}", " ", text))
        cells = [cell for cell in cells if len(cell) == 1 or int(cell) != self.size]
        pushes = [[int(cell)] if len(self.first) > 9 else digits_of(cell) for cell in cells]
        return any(2 <= min(each) <= max(each) <= len(self.first) for each in pushes)
