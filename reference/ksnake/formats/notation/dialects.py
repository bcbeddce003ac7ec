"""What tools write round their data. To read another tool's output, add it to `DIALECTS`.

A dialect holds in a text that shows its sign, and its marks hold only there. They are applied in order.
"""

import re
from collections.abc import Callable
from typing import NamedTuple

from . import expansions as expand
from .page import MEASURE, ROW_BREAK, SOFT_BREAK, TIE

Rewriting = str | Callable[[re.Match[str]], str]


class Mark(NamedTuple):
    """A pattern, what it becomes, and the role of what is lost by that.

    The role is "punctuation", "label", "header", "prose", "command", "comment", or "remark": a comment only
    if it fills its line or follows data. With "syntax", a function answers for every digit. It refuses
    with ValueError("cause; remedy"), and may add an offset.
    """

    pattern: str
    becomes: Rewriting = " "
    role: str = "punctuation"


class Dialect:
    """A sign, marks, a name for the report, and traits.

    The traits are "from 0" for cycles, "trimmed" if a list may lack its trailing fixed points, and "whole" if
    later lines can change what earlier ones mean.
    """

    def __init__(self, sign: str, *marks: Mark, name: str = "", traits: tuple[str, ...] = ()) -> None:
        self.sign, self.marks, self.name, self.traits = sign, marks, name, traits


def _skipped(role: str, pattern: str) -> Mark:
    return Mark(pattern, " ", role)


def _refused(pattern: str, message: str) -> Mark:
    def refuse(_: re.Match[str]) -> str:
        raise ValueError(message)

    return Mark(pattern, refuse)


def _alone(mark: Mark, name: str = "", traits: tuple[str, ...] = ()) -> Dialect:
    """Return the dialect whose one mark is its sign."""
    return Dialect(mark.pattern, mark, name=name, traits=traits)


def _one_line(match: re.Match[str]) -> str:
    return match[0].replace("\n", SOFT_BREAK)


def _dashed(match: re.Match[str]) -> str:
    return match[0].replace(match["mark"] or "-", "-")


_WHOLE = ("whole",)
_REST = r"[^\n\f\v]*"
_SHELL = r"(?:\w+@\S+)?\$(?= [a-z.][^$\n]*$)"  # me@host:~$
_SURE_PROMPT = rf"^(?:[a-z][\w:]{{0,12}}>|sage:|>>>?|In ?\[[0-9]+\]:=?|\(%i[0-9]+\)|{_SHELL}) "  # gap>
_PROMPT = rf"(?:{_SURE_PROMPT}|^[>?] )"
_OUTPUT = r"Out ?\[|%[0-9]+ =|\(%o|\[|ans ="
_LITERAL = r"\w+ *(?::?=|<-|:) *(?:[\[({]|(?:list|c|[\w.]*[aA]rray|[mM]atrix)\()"  # C := [
_MORE = r"(?:\n(?:\.\.\.+:?|[>+]) +[^\W\d].*|\n\.\.\.+:? *$)*"  # ...     print(p)
_ANSWER = rf"(?:\n(?:\[1\] )?(?i:true|false|fail|[0-9]{{1,2}}(?=\n{_PROMPT}|\s*\Z))$)?"  # 57
_TRANSCRIPT = Dialect(
    rf"{_SURE_PROMPT}|^[>?] [^\W\d]",
    _skipped("command", rf"{_PROMPT}{_LITERAL}.*[^,\s](?=\n+(?:{_OUTPUT}))"),
    _skipped("command", rf"{_PROMPT}(?!{_LITERAL}|t_?[0-9])(?:[^\W\d]|\./).*{_MORE}{_ANSWER}"),
    Mark(_SURE_PROMPT, "typed in "),  # Data may be typed, but one such row is not like the rest.
    name="a transcript",
)

_NO_COMMENT = (
    r"N/A|[A-Z/0]{3,7}[!?]|#{2,}[,;\t]|[0-9]+(?::|(?:[.)]| ?=| ->) +[\[({t0-9]| \[)|[,;\t]\w"  # #1: 2 1
)
_LINE_COMMENT = rf"(?:(?<![\\&])#(?!{_NO_COMMENT})|(?<![\\0-9(])%|(?<![:\]a-zA-Z])//){_REST}"
_BLOCK_COMMENT = r"\(\*(?!\))(?s:(?!\(\*).){0,99999}?\*\)|/\*(?s:(?!/\*).){0,99999}?\*/"  # (* *), /* */
_COMMENTS = Dialect(
    r"[#%]|/[/*]|\(\*",
    _skipped("remark", f"{_LINE_COMMENT}|{_BLOCK_COMMENT}"),
    _refused(r"/\*", "this comment is never closed; close it with */"),
)

_R_ROW = r" *\[[0-9]+,\]"  # [1,]
_R_MATRIX = r"structure\(\[(?P<body>[^]]*)\],\s*(?:dim|\.Dim) =\s*\[(?P<height>\d+),\s*(?P<width>\d+)\s*\]\)"
_FRAMES = Dialect(  # of R and pandas
    r"\[,1\]|\w  +\\$|^ +(?:[A-Za-z]\S* +)+[A-Za-z]\S* *\n[01] ",
    Mark(r"\A(?s:.+)", expand.side_by_side(rf"(?!{_R_ROW}) +\S.*", rf"({_R_ROW}|\S+)( .*[0-9].*)"), "syntax"),
    _refused(r"\w  +\\$", "pandas has wrapped this table, and a part is missing; save it with to_csv"),
    traits=_WHOLE,
)
_R = Dialect(
    r"\[,1\]|\[1,\]|^ *\[1\] |^\[\[1\]\]$|^\$`|\b(?:list|c)\([0-9c]|[0-9]L,",
    _skipped("header", r"\[, ?[0-9]{1,9}\]"),
    _skipped("label", r"\[[0-9]{1,9},\]:?|^ *\[[0-9]{1,9}\] |^\[\[[0-9]{1,9}\]\]$|^\$`?\w+`?$"),
    Mark(r"(?<=[0-9])L\b", ""),
    Mark(r"(?<=[(\s])(?P<start>[0-9]{1,9}):(?P<stop>[0-9]{1,9})(?=[,)])", expand.spelled_out),
    Mark(r"\bc\(([-.0-9NA,\s]*)\)", r"[\1]"),
    Mark(_R_MATRIX, expand.by_columns, "label"),
    name="R",
)

_ARGUMENT = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}\}){0,5000}\}"  # {*{5}{c|}}
_OPTION = r"(?:\[[^][\n]{0,80}\])?"  # [ht]
_TABLE = r"(?:tabular|array|longtable|[a-zA-Z]?matrix|smallmatrix)"
_COLUMNS = rf"\\begin\{{(?:tabular[x*]\}}{_ARGUMENT}|(?:tabular|array|longtable)\}}){_OPTION}\s*{_ARGUMENT}"
_SETTING = r"label|documentclass|usepackage|cline|cmidrule|[hv]space|(?:cell|row|text)?color|scalebox"
_LATEX = Dialect(
    r"\\(?:begin\{|\\\s|hline|newline|cr\b|left\b|sigma|tau|circ|langle|[lcvd]?dots|[{ ,])|\$[^$]{1,9999}\$",
    _skipped("header", r"(?<=\\begin\{pmatrix\} )0 & 1[0-9 &]*\\\\(?=[0-9 &]*\\end)"),  # SymPy's two lines
    Mark(rf"\\begin\{{{_TABLE}(?s:.*?)(?=\\end\{{{_TABLE}|\Z)|& {{0,80}}\n", _one_line),
    Mark(r"\\\\\*?(?:\[[-0-9.]{1,9}[a-z]{2}\])?|\\tabularnewline|\\cr\b", ROW_BREAK),
    Mark(rf"{_COLUMNS}|\\(?:begin|end)\{{[a-zA-Z*]{{1,20}}\}}(?:\[[!htbpH]{{1,6}}\])?", ROW_BREAK),
    _skipped("prose", rf"\\caption\*?{_OPTION}{_ARGUMENT}"),
    Mark(rf"\\(?:setlength|(?:re)?newcommand|multicolumn|multirow|resizebox)(?:\\\w+|{_ARGUMENT}){{2}}"),
    Mark(rf"\\(?:{_SETTING})\*?{_OPTION}(?:\([lr]{{1,2}}\))?{_ARGUMENT}"),
    Mark(r"\\[lcvd]?dots[bc]?", " ... "),
    Mark(r"\\tau(?![a-zA-Z])", "t"),
    Mark(r"\\(?:times|bullet|ast|star|square)(?![a-zA-Z])", "*"),
    Mark(r"\\(?:var)?epsilon|\\iota", " id "),
    Mark(r"\\(?=(?:alpha|beta|pi|rho|sigma)(?![a-zA-Z]))"),
    Mark(r"\\\{|\\langle|\\lbrack", "["),
    Mark(r"\\\}|\\rangle|\\rbrack", "]"),
    Mark(r"\\(?:to|mapsto|(?:long|x)?rightarrow)(?![a-zA-Z])", " → "),
    Mark(r"\\[a-zA-Z]+|\\[^a-zA-Z0-9\s]|[\\{}$~]"),
    name="LaTeX",
)

_BARE_POWER = r"\([0-9 ,]+\) ?\^ ?[0-9]+"
_BESIDE_A_POWER = rf"^[^0-9\n]*(?:[0-9][ ,]+{_BARE_POWER}|{_BARE_POWER}[ ,]+[0-9])[^0-9\n]*$"  # 5 (5 3)^9
_ANY_TEXT = Dialect(
    r"[^-0-9\s,;.\[\]]|\[\.\.\.|\. \.|^ +\[",
    Mark(r"(?:np\.(?:u?int|float)[0-9]{1,2}|Integer)\( *([-+.0-9eE]{1,30}) *\)", r"\1"),
    _skipped("label", r"^ +\[[0-9]{1,9},[0-9]{1,9}\] ="),  # the index of a cell in Octave
    _skipped("label", r"""(?i)version["':= ]{1,9}[0-9]+\.[0-9]+\.[0-9]+"""),
    Mark(r"\bshape[=:] ?\(([0-9]+), ([0-9]+)\)", r"shape: \1x\2"),
    Mark(r"(?<![0-9] )\b([0-9]+)\*([0-9]+)(?= [A-Za-z])", r"\1x\2"),  # the shape of a matrix
    Mark(r"^([A-Z]) ?\^?(?:\( ?([0-9]+) ?\)|([0-9]+))(?= *=)", r"\1\2\3"),  # the name in T^(5) = ...
    Mark(r"<<[0-9]{1,18}>>|\[\.\.\.\]|\. \. \.", " ... "),
    Mark(r"-?->|=>", " → "),
    Mark(r"^ {0,9}[*•] |[⎛-⎦]|[(\[][-+][)\]]"),
    Mark(r"<(?!-)([^<>\n]{1,9999})>", r"[\1]"),
    Mark(r"Unnamed: [0-9]+", "unnamed"),  # pandas' name for a saved index
    Mark(r"_(?<=[^\W\d_]_)(?=[0-9])", ""),
    Mark(r"(?<=[0-9])(?:[-.>]?(?=t[0-9])|(?=[A-Z][a-z]{2}|done))"),  # t4.t3, 2314Done
    Mark(r"^(?:\([0-9]{1,4}\)){11,}$", lambda match: re.sub("[()]", " ", match[0])),  # Permuta
)

_PUSHES = Dialect(
    r"[*^]|\( ?t[0-9]|  \([0-9]|[0-9] ?\).*\( ?[0-9]|\] ?\+",
    _refused(_BESIDE_A_POWER, "the lone number may be a push, or n; bracket it with the rest, or delete it"),
    _refused(r"[0-9] *\* *\[", "a factor before a list is not a push; write it after the list"),
    Mark(r"(?s)\A.*[*^].*", expand.powers, "syntax"),
    Mark(r"(?<=[0-9])\s*\] *\+ *\[\s*(?=[0-9t])", TIE),
    _refused(r"t[0-9]+ ?\) ?[0-9]\b(?![:.])", "a number follows a group; if it is a power, put ^ before it"),
    Mark(r"(?<!\w)\((\s*t[0-9][\st0-9,]*)\)", r" \1 "),
    Mark(r"(\bt[0-9]+)  +\([0-9]+\)\W*$", r"\1", "label"),  # the number of a formula
    Mark(rf"(?<![^\n=:])[0-9 ,{TIE}]*+(?:\([0-9 ,{TIE}]*+\)[0-9 ,{TIE}]*+)++$", expand.ungrouped),
)

_FIELD = r"""\s*["']?\w+["']?: ?[0-9]+\s*"""  # "a2": 1
_NAMED_ROW = rf"""(?<![a-z]["']: )(?<![a-z]":)\{{(?:{_FIELD},)++{_FIELD}\}}"""  # {"a2": 1, "a1": 2}
_SYMBOLS = r"\b(o[fn]|in|over|symbols|set) [{\[]?[01][, 12]*\.\.\.? *,? *\w+[}\]]?"  # on {1 .. n}
_DOTTED = r"(?<![\w.:])[0-9]{1,4}(?P<mark>[.:/])[0-9]{1,4}(?:(?P=mark)[0-9]{1,4})++"  # 3.1.2
_NO_FULL_STOP = r"(?!(?<=[0-9] )[0-9]+\. )"  # 3. and 3.0e+00 are floats, but not in "5 5 3. 2 more"
_FLOAT = rf"(?<![\w.]){_NO_FULL_STOP}[0-9]++(?:\.[0-9]*+(?:[eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)(?![\w.])"
_SHAPE = r" *(?P<height>[0-9]{1,9}) +(?P<width>[0-9]{1,9}) *\n(?P<body>[-+.0-9eE\s]+)"  # 57 5, and the cells
_ODD_STRING = r'"(?=[^"\n]*[a-z]{2})[^"\n]*?(?:[#%/*^$<\\]|\.\.\.|\((?![0-9)]))[^"\n]*"'  # "50% (slow)"
_NAME = r'"?[^\W\d][\w ()]{0,40}"?'
_CSV_RECORD = (
    rf"(?P<names>(?:{_NAME}|\"\")?(?P<sep>[,;\t]){_NAME}(?:(?P=sep){_NAME})*+)\n(?P<values>.+)(?=\s*\Z)"
)
_DECIMAL = r'["0-9.]{0,40}(?:,[0-9]{1,40}(?:[eE][-+][0-9]+)?"?)?'  # 3,00
_RANGE = r"\[\s*(?P<start>\d{1,9})(?:,\s*(?P<next>\d{1,9}))?\s*\.\.\s*(?P<stop>\d{1,9})\s*\]"  # [ 5, 4 .. 1 ]
_EXPRESSION = r"\]\s*\](?:\[[-0-9[]*[:;]| ?\+ ?[^\W\d])|[0-9] *\* *\[\s*\["  # ]][1:], ]] + B, 2 * [[
_MARKS = r"""^[ ,;|\t]*+(?:[-.*"_](?:[ ,;|\t]++|$))++$|^""$"""  # as for missing values, or for "the same"

DIALECTS = (
    _alone(Mark(r"\x1b\[[0-9;?]{0,30}[mKhl]", "")),
    _alone(_refused(r'\A\{"file": .*"violations":', "this is the report of an audit; pass its file")),
    _alone(_refused(r"^@@ -[0-9]|^--- .*\n\+\+\+ ", "this is a diff, of two sequences; apply it first")),
    _alone(_refused(r"&#0*(?:4[89]|5[0-7]|[xX]0*3[0-9]);", "a digit is an HTML entity; write it as a digit")),
    Dialect(r'\A\s*[\[{]\s*\{?\s*"', Mark(rf'(?<=":) ?{_ODD_STRING}', " text", "label")),  # JSON
    _TRANSCRIPT,
    Dialect(r"^\(.*\)\n+ +\(", Mark(r"(?<=\))\n+ +(?=\()")),  # A product goes on, indented.
    _alone(_skipped("label", r"^ *%o?[0-9]+ ?="), "PARI"),
    _alone(_skipped("label", r"\(%o\d+\)"), "Maxima"),
    _alone(Mark(r"^ *\[ {5,}\] *$")),  # the space between the rows of a matrix
    _alone(_skipped("label", r"Out ?\[[^][\n]{0,9}\](?://\w+)?[=:]")),
    Dialect(
        r"^# name: ",
        Mark(rf"(?<=# ndims: 2\n){_SHAPE}", expand.by_columns, "label"),
        _skipped("prose", r"^# name: .*(?:\n# type: scalar\n.*)?"),
        name="Octave",
        traits=_WHOLE,
    ),
    Dialect(
        r"\A%%MatrixMarket",
        _refused(r"\A(?!.*array \w+ general)", "only a dense, general matrix is read; save it as CSV"),
        Mark(rf"^{_SHAPE}", expand.by_columns, "label"),
        name="Matrix Market",
        traits=_WHOLE,
    ),
    Dialect(r"\\begin\{", _skipped("comment", rf"(?<!\\)%{_REST}")),
    _COMMENTS,
    _alone(_refused("#FORMULA!", "a formula has no stored value; save the sheet in a spreadsheet")),
    _alone(Mark(f"^{_CSV_RECORD}", expand.with_names, "header"), traits=_WHOLE),
    Dialect(
        r"^ *Columns 1 (?:through|and) ",
        Mark(r"^ *Columns 1 (?s:.*)", expand.side_by_side(r" *Columns? [0-9][\w ]*:? *", r"()( *[0-9].*)")),
        _skipped("header", r"Columns? [0-9]+(?: (?:through|and) [0-9]+)?:?"),
        traits=_WHOLE,
    ),
    _alone(_skipped("header", r'\A[ ,;\t]+0(?=\n\s*0\b)|"name":[0-9]+,')),  # pandas' numbers as names
    _FRAMES,
    _R,
    Dialect(r"\\\n", Mark(r"(?<!\\)\\\n\w*(?:\\\n\w*)*", lambda match: match[0].replace("\\\n", ""))),
    Dialect(r"[\[;] ?\.\.\.\n", Mark(r"(?:(?<=[\[;,0-9] )|(?<=[\[;,]))\.\.\.\n")),  # MATLAB goes on.
    Dialect(
        r" ↪$| >\n\n> |\b(?:Permutation|Cycle)\([0-9]|⎛0 +1",
        Mark(r" [↪>]\n\n[↪>] (\w*)", r"\1"),
        _skipped("header", r"⎛0 +1[0-9 ]*⎞(?=.*\n(?:.*⎜ +⎟.*\n)?.*⎝)"),
        name="SymPy",
        traits=("from 0",),
    ),
    Dialect(r"size=", Mark(r"(?<=Permutation\()\[([0-9,\s]*)\],\s*size=([0-9]{1,9})", expand.padded)),
    Dialect(
        r"(?i)<t[dh][ >]",
        Mark(r"(?is)<table.*?(?:</table>|\Z)", _one_line),
        Mark(r"(?i)</tr>|</?table[^<>]*>|</caption>", ROW_BREAK),
        Mark(r"(?i)</t[dh]>", ","),
        Mark(r"</?[a-zA-Z][^<>]{0,500}>|&nbsp;"),
        name="HTML",
        traits=_WHOLE,
    ),
    _alone(Mark(r"([_^]) ?\{ *([-+]?\w{1,20}) *\}", r"\1\2 ")),
    _LATEX,
    Dialect(  # Markdown
        r"[*_`]|~~~",
        Mark(r"^ *(?:```+|~~~+) *[a-zA-Z+-]* *$|`"),
        Mark(r"(?<![\w)\]*])(\*{1,3}|_{1,2})(?=[\w(\[])([^*_\n]{1,9999})(?<! )\1(?![\w*(])", r" \2 "),
    ),
    Dialect(
        r"[\[{]\s*\[",
        _refused(_EXPRESSION, "an expression is never run; save its value"),
        _skipped("header", r'"(?:columns|index)": ?\[[0-9,\s]*\]'),  # pandas
    ),
    Dialect(r"\.\.", Mark(_SYMBOLS, r"\1", "label")),
    Dialect(r"\[ [0-9[]|[0-9] ?\.\. ?[0-9]", Mark(_RANGE, expand.spelled_out), traits=("trimmed",)),  # GAP
    Dialect(
        rf"^(?:{_DECIMAL}[;\t]){{2,9999}}{_DECIMAL}$",
        Mark(r'(?<![^;\t\n"])([0-9]+),([0-9]+(?:[eE][-+][0-9]+)?)(?![^;\t\n"])', r"\1.\2"),
    ),
    _alone(_refused(r"(?<![^\s,])(?:-|~~?)[\[(] ?[0-9]", "a sign changes or strikes this; correct it")),
    Dialect(r"\bt\s[0-9]+\W*t\s[0-9]|: t [0-9]", Mark(r"(?<![^\W\d])t\s+([0-9]+)", r"t\1")),  # from a PDF
    _ANY_TEXT,
    Dialect(r"[0-9]\s*\}[^{}]{0,40}\{[^{}:]{1,40}: ?[0-9]+,", Mark(_NAMED_ROW, expand.unnamed, "syntax")),
    _alone(Mark(r'"([0-9]+)":(?= ?[0-9])', r"at \1:")),  # pandas' index as the keys
    Dialect(
        r"[0-9][.:eE]",
        Mark(rf"{MEASURE}|{_DOTTED}", _dashed),
        Mark(r"^( *[0-9]+)\.(?= +[^\s.]*[0-9]\b(?!\.))", r"\1:"),
        Mark(_FLOAT, expand.whole_number, "syntax"),
    ),
    _PUSHES,
    _alone(_skipped("prose", _MARKS)),
)
