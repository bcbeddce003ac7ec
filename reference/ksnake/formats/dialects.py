"""Stage 2a: rewrite the spellings of editors and tools into one plain notation. Line numbers are kept."""

import re

from ksnake.core.errors import InputError

from .limits import MAX_N, MAX_SYMBOLS

SOFT_BREAK = "\v"  # a new line of the file that ends no row
ROW_BREAK = "\f"  # the end of a row inside a line of the file

_CHARACTERS: dict[int, str] = {
    **dict.fromkeys([0, 0x0B, 0x0C, 0x1A, 0xA0, 0x202F, 0x205F, 0x3000, *range(0x2000, 0x200B)], " "),
    **dict.fromkeys([0xAD, 0x200B, 0x200E, 0x200F, 0x2060, 0xFEFF], ""),
    **dict.fromkeys([0x85, 0x2028, 0x2029], ROW_BREAK),
    **dict.fromkeys(range(0x2500, 0x2580), "|"),  # box drawing
    **dict.fromkeys([0x2018, 0x2019, 0x201C, 0x201D], '"'),
    **dict.fromkeys([0x2026, 0x22EE, 0x22EF], " ... "),
    **dict.fromkeys([0x2013, 0x2014, 0x2212], "-"),
    **dict.fromkeys([0x2218, *range(0x239B, 0x23A7)], " "),  # composition, and pieces of tall brackets
    **dict.fromkeys([0xB7, 0x2192, 0x21A6, 0x22C5], ", "),  # dots and arrows
    **{code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)},  # full width
    **{0x2080 + digit: str(digit) for digit in range(10)},  # subscripts
    0x27E8: "[",
    0x27E9: "]",
    0xD7: "*",
    0x3C4: "t",
}
_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_COMMENT = re.compile(
    r"#(?!N/A|[A-Z/0]{3,6}[!?]|#{2,}[,;\t]).*|(?<![\\0-9])%.*|(?<!:)//.*|^ *(?:```|~~~).*"
    r"|\(\*(?s:(?!\(\*).){0,9999}?\*\)|/\*(?s:(?!/\*).){0,9999}?\*/",
    re.M,
)
_ARGUMENT = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}\}){0,5000}\}"
_OPTION = r"(?:\[[^][\n]{0,80}\])?"
_TABLES = r"(?:tabular|array|longtable|[a-zA-Z]?matrix|smallmatrix)"
_IS_LATEX = re.compile(
    r"\\(?:begin\{|\\\s|hline|newline|left\b|sigma|tau|circ|langle|[lc]?dots|[{ ,])|\$[^$]{1,9999}\$"
)
_LATEX = (
    (r"\\\\\*?(?:\[[-0-9.]{1,9}[a-z]{2}\])?|\\tabularnewline|\\cr\b", ROW_BREAK),
    (
        rf"\\begin\{{(?:tabular[x*]\}}{_ARGUMENT}|(?:tabular|array|longtable)\}}){_OPTION}\s*{_ARGUMENT}",
        ROW_BREAK,
    ),
    (r"\\(?:begin|end)\{[a-zA-Z*]{1,20}\}(?:\[[!htbpH]{1,6}\])?", ROW_BREAK),
    (
        rf"\\(?:setlength|renewcommand|newcommand|multicolumn|multirow|resizebox)(?:\\\w+|{_ARGUMENT}){{2}}",
        " ",
    ),
    (
        r"\\(?:caption|label|documentclass|usepackage|cline|cmidrule|[hv]space|(?:cell|row|text)?color|scalebox)"
        rf"\*?{_OPTION}(?:\([lr]{{1,2}}\))?{_ARGUMENT}",
        " ",
    ),
    (r"\\[lcvd]?dots[bc]?", " ... "),
    (r"\\tau(?![a-zA-Z])", "t"),
    (r"\\times(?![a-zA-Z])", "*"),
    (r"\\(?=(?:alpha|beta|pi|rho|sigma)(?![a-zA-Z]))", " "),
    (r"\\\{|\\langle|\\lbrack", "["),
    (r"\\\}|\\rangle|\\rbrack", "]"),
    (r"\\(?:to|mapsto|(?:long|x)?rightarrow)(?![a-zA-Z])", ","),
    (r"\\[a-zA-Z]+|\\[^a-zA-Z\s]|[\\{}$~]", " "),
)
_PLAIN = (
    (r"(?:np\.(?:u?int|float)[0-9]{1,2}|Integer)\( *([-+.0-9eE]{1,30}) *\)", r"\1"),
    (r"\[ ?,([0-9]{1,9})\]", r"column\1"),  # R's heading
    (r"(?m)^ +\[[0-9]{1,9},[0-9]{1,9}\] =", " "),  # the index of a cell in Octave
    (r"<<[0-9]{1,18}>>|\[\.\.\.\]", " ... "),  # Mathematica's gap
    (r"->(?<!-->)|-->|=>| \+ ", ", "),
    (r" (?<=[0-9] )[->] (?=[0-9])|(?m:^ {0,9}[*•] )", " "),
    (r"<([^<>\n]+)>", r"[\1]"),
    (r"Unnamed: [0-9]+", "unnamed"),  # pandas' name for a saved index
    (r"_(?<=[^\W_]_)(?=[0-9])", ""),
    (r"(t[0-9]{1,4})(?=t[0-9])", r"\1 "),
)


def plain(text: str, notes: list[str]) -> str:
    """Return the text without comments, markup and the wrappers that tools put round numbers."""
    text = re.sub(r"\x1b\[[0-9;]{0,30}m", "", text)
    if not text.isascii():
        powers = str.maketrans(_SUPERSCRIPTS, "0123456789-")
        text = re.sub(f"[{_SUPERSCRIPTS}]+", lambda match: "^" + match[0].translate(powers), text)
    text = _octave_variables(text.translate(_CHARACTERS))
    text = _COMMENT.sub(lambda match: _keep_lines(" ", match[0]), text)
    text = re.sub(r"\.0+e\+00(?![\w.])", "", text)  # Whole numbers again, which are much quicker to read.
    if not re.search(r"[^0-9\s,;\[\]]|\[,", text):
        return text
    text = re.sub(r"([_^]) ?\{ *([-+]?\w{1,20}) *\}", r"\1\2 ", text)
    if _IS_LATEX.search(text):
        notes.append("LaTeX")
        text = _latex(text)
    for pattern, replacement in _PLAIN:
        text = re.sub(pattern, replacement, text)
    text = re.sub(r"Cycles\[\s*\{([0-9\s,{}]*)\}\s*\]", _mathematica_cycles, text)
    text = re.sub(
        r"(?m)^(?:\([0-9]{1,4}\)){11,}$", lambda match: re.sub("[()]", " ", match[0]), text
    )  # Permuta
    if match := re.search(r"(?m)[0-9]  \\$", text):
        raise _error(match, "pandas has wrapped this table to fit the screen; save it with to_csv")
    return _matlab_columns(_spell_out(text))


def _error(match: re.Match[str], cause: str) -> InputError:
    line = 1 + sum(match.string.count(end, 0, match.start()) for end in ("\n", SOFT_BREAK))
    return InputError(f"line {line}: {cause}")


def _keep_lines(replacement: str, old: str) -> str:
    return replacement + SOFT_BREAK * (old.count("\n") + old.count(SOFT_BREAK))


def _latex(text: str) -> str:
    """Keep the cells. Inside a table, only \\\\ ends a row."""
    parts = re.split(rf"(\\(?:begin|end)\{{{_TABLES})", text)
    for k in range(1, len(parts), 2):
        if parts[k].startswith("\\begin"):
            parts[k + 1] = parts[k + 1].replace("\n", SOFT_BREAK)
    text = re.sub(r"& {0,80}\n", "&" + SOFT_BREAK, "".join(parts))
    for pattern, new in _LATEX:
        text = re.sub(pattern, lambda match, new=new: _keep_lines(new, match[0]), text)  # type: ignore[misc]
    return text


def _mathematica_cycles(match: re.Match[str]) -> str:
    """Write Cycles[{{1, 3}, {2, 5}}] as Cycles(1, 3)(2, 5)."""
    cycles = re.findall(r"\{([^{}]*)\}", match[1]) or [""]
    if sum(map(str.isdigit, match[1])) != sum(map(str.isdigit, "".join(cycles))):
        return match[0]
    return _keep_lines("Cycles" + "".join(f"({' '.join(cycle.split())})" for cycle in cycles), match[0])


def _spell_out(text: str) -> str:
    """Write in full GAP's range [ 5, 4 .. 1 ] and SymPy's Permutation([1, 0], size=5)."""
    room = MAX_SYMBOLS // 20

    def spell(match: re.Match[str], given: list[str], added: range) -> str:
        nonlocal room
        room -= len(added)
        if len(added) > MAX_N or room < 0:
            raise _error(match, f"a range or a size is past the limit of n = {MAX_N:,}")
        return _keep_lines(f"[{','.join([*given, *map(str, added)])}]", match[0])

    def gap_range(match: re.Match[str]) -> str:
        start, stop = int(match[1]), int(match[3])
        step = int(match[2] or start + 1) - start or 1
        return spell(match, [], range(start, stop + (1 if step > 0 else -1), step))

    def padded(match: re.Match[str]) -> str:
        given = re.findall("[0-9]+", match[1])
        return spell(match, given, range(len(given), int(match[2])))

    text = re.sub(r"\[\s*([0-9]{1,9})(?:,\s*([0-9]{1,9}))?\s*\.\.\s*([0-9]{1,9})\s*\]", gap_range, text)
    return re.sub(r"Permutation\(\[([0-9,\s]*)\],\s*size=([0-9]{1,9})\)", padded, text)


def _octave_variables(text: str) -> str:
    """Let the name of a saved variable count as a title, and fold an integer matrix back into rows.

    Octave saves one as its shape, then one entry a line, column after column.
    """
    if "# name: " not in text:
        return text
    if text.count("# name: ") > 1:
        text = re.sub(r"(?m)^# name: ", "variable ", text)
    if match := re.search(r"(?m)^# ndims: 2\n +([0-9]{1,9}) ([0-9]{1,9})\n", text):
        height, entries = int(match[1]), text[match.end() :].split()
        if 0 < height <= len(entries) == height * int(match[2]):
            return (
                text[: match.start()]
                + "\n\n"
                + "\n".join(" ".join(entries[k::height]) for k in range(height))
            )
    return text


def _matlab_columns(text: str) -> str:
    """Put side by side again the blocks that MATLAB and Octave head "Columns 1 through 13"."""
    heading = re.compile(r" *Columns? ([0-9]+)(?: (?:through|and) [0-9]+)?:? *")
    if not re.search(r"Columns 1 (?:through|and) ", text):
        return text
    lines = [[line] for line in text.split("\n")]
    blocks: list[list[int]] = []
    for k, (line,) in enumerate(lines):
        if heading.fullmatch(line):
            blocks.append([])
            lines[k] = []
        elif blocks and re.match(r" *[0-9]", line):
            blocks[-1].append(k)
    for block in blocks[1:]:
        if len(block) != len(blocks[0]):
            where = f"line {block[0] + 1}: " if block else ""
            raise InputError(
                f"{where}a block of columns has {len(block)} rows, and the first has {len(blocks[0])}"
            )
        for first, later in zip(blocks[0], block):
            lines[first] += lines[later]
            lines[later] = []
    return "\n".join(map(" ".join, lines))
