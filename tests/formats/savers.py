"""Snakes, and the ways in which tools and people write them down. Nothing here uses ksnake."""

import json
import re
import textwrap
from pathlib import Path

SAMPLES = Path(__file__).parents[1] / "samples"


def follow(first, skeleton):
    words = [tuple(first)]
    for i in skeleton[:-1]:
        word = list(words[-1])
        word.insert(0, word.pop(i - 1))
        words.append(tuple(word))
    return words


def skeleton_of(words):
    return [word.index(after[0]) + 1 for word, after in zip(words, words[1:] + words[:1])]


FIGURE = [tuple(map(int, line.split())) for line in (SAMPLES / "words.txt").read_text().splitlines()]
SNAKES = {
    "S_3": follow((1, 2, 3), [3] * 3),
    "S_4": follow((1, 2, 3, 4), [4, 3] * 4),
    "figure": FIGURE,
    "from identity": FIGURE[2:] + FIGURE[:2],
    "square": follow((2, 5, 1, 4, 3), [5] * 5),
    "fixed tail": follow(range(1, 8), skeleton_of(FIGURE)),
    "S_11": follow(range(1, 12), [11, 11, 9] * 12),
    "S_13": follow((4, 13, 2, 7, 1, 12, 9, 3, 10, 5, 11, 8, 6), [13] * 13),
}


def steps(words):
    """Return the push after each word, or 0 where none leads on."""
    pairs = zip(words, words[1:] + words[:1])
    return [next((i for i in range(2, len(a) + 1) if follow(a, [i, i])[1] == tuple(b)), 0) for a, b in pairs]


def width(words):
    return len(words[len(words) // 2])


def join(word, separator=" "):
    return separator.join(map(str, word))


def lines(words, spell, head="", foot=""):
    return head + "".join(spell(k, word) + "\n" for k, word in enumerate(words)) + foot


def rows(separator, head="", foot=""):
    return lambda words: lines(words, lambda k, word: join(word, separator), head, foot)


def each(template, separator=" ", head="", foot=""):
    """Fill in, for each word w, its position k and its number m = k + 1."""
    return lambda words: lines(
        words, lambda k, word: template.format(k=k, m=k + 1, w=join(word, separator)), head, foot
    )


def listed(item, between=", ", outer="[{}]", separator=", "):
    return lambda words: outer.format(between.join(item.format(join(word, separator)) for word in words))


def wrapped(save):
    return lambda words: textwrap.fill(save(words), 50)


def zero(save):
    return lambda words: save([[x - 1 if isinstance(x, int) else x for x in word] for word in words])


def floats(save, template):
    return lambda words: save([[template % x if isinstance(x, int) else x for x in word] for word in words])


def turned(save):
    """One codeword a column."""
    return lambda words: save([[w[k] for w in words if k < len(w)] for k in range(max(map(len, words)))])


def headed(save, heading):
    return lambda words: heading(max(map(len, words))) + "\n" + save(words)


def frame(separator=",", corner=""):
    """As pandas writes a DataFrame."""
    body = each("{k}" + separator + "{w}", separator)
    return headed(body, lambda n: corner + separator + join(range(n), separator))


def tabular(words):
    body = " \\\\ \\hline\n".join(textwrap.fill(join(word, " & "), 60) for word in words)
    return (
        "\\begin{table}[ht]\\centering % 3 4 5\n\\setlength{\\tabcolsep}{2pt}\n"
        f"\\begin{{tabular}}{{|*{{9}}{{c|}}}}\\hline\n{body}\n\\end{{tabular}}\n"
        "\\caption{A $(5,57,\\mathcal{K})$-snake}\\label{fig:1}\n\\end{table}\n"
    )


TABLES = {
    "spaces": rows(" "),
    "zero-based": zero(rows(" ")),
    "commas": rows(","),
    "zero-based commas": zero(rows(", ")),
    "semicolons": rows(";"),
    "tabs": rows("\t"),
    "hyphens": rows("-"),
    "ranking": rows(" > "),
    "bullets": each("* <{w}>", ","),
    "no-break spaces": rows("\u00a0"),
    "quoted": each('"{w}"', '","'),
    "floats": floats(rows(" "), "%.18e"),
    "decimal commas": floats(rows(";"), "%d,00"),
    "padded": floats(rows(" "), "%02d"),
    "markdown": headed(each("| {w} |", " | "), lambda n: "| a " * n + "|\n" + "|:-:" * n + "|"),
    "titled": lambda words: rows(
        " ",
        f"Table 1: a (5,57)-snake in S_5\nn = {width(words)}\n2024-01-05\n\n",
        f"\nTotal: {len(words)} codewords\n",
    )(words),
    "commented": each("{w}  # step {k}", head="% 1 2 3\n// 2 1\n"),
    "named columns": headed(rows(","), lambda n: join((f"cell {k + 1}" for k in range(n)), ",")),
    "numeric header": headed(rows(","), lambda n: join(range(n), ",")),
    "numbered from 0": each("{k} {w}"),
    "numbered from 1": each("{m} {w}"),
    "zero-based numbered": zero(each("{m},{w}", ",")),
    "numbered with a colon": each("{m}: {w}"),
    "numbered with a dot": each("{m}. {w}"),
    "numbered with a bracket": each("{m}) {w}"),
    "numbered in brackets": each("({m}) {w}"),
    "labelled": each("c_{k} = {w}"),
    "labelled lists": each("c_{{{k}}} = [{w}]", ","),
    "labelled columns": each("c{k},{w},checked", ","),
    "R": headed(each("[{m},] {w}"), lambda n: join(f"[,{k + 1}]" for k in range(n))),
    "pandas": frame(),
    "pandas zero-based": zero(frame()),
    "pandas named index": frame(corner="step"),
    "pandas printed": zero(frame("  ")),
    "pandas turned": turned(frame()),
    "pandas turned zero-based": zero(turned(frame())),
    "tuples in cells": each('{k},"({w})"', ", ", head=",word\n"),
    "series of tuples": zero(each('{k},"({w})"', ", ", head=",0\n")),
    "text in cells": each('{k},"{w}"', head="step,codeword\n"),
    "columns": turned(rows(" ")),
    "zero-based columns": zero(turned(rows(","))),
    "a list a line": each("[{w}]", ", "),
    "a tuple a line": each("({w})", ", "),
    "Sage matrix": each("[{w}]"),
    "JSON Lines": each('{{"step": {k}, "word": [{w}]}}', ", "),
    "JSON": lambda words: json.dumps(words, indent=2),
    "JSON object": lambda words: json.dumps(
        {"n": width(words), "name": "snake 1", "words": words, "size": len(words)}
    ),
    "JSON with pushes": lambda words: json.dumps({"words": words, "pushes": [i or 2 for i in steps(words)]}),
    "JSON records": lambda words: json.dumps([dict(enumerate(word)) for word in words]),
    "Python": wrapped(listed("({})", outer="C = [{}]")),
    "Python dictionary": lambda words: repr({k: tuple(word) for k, word in enumerate(words)}),
    "NumPy scalars": floats(listed("({})"), "np.int64(%d)"),
    "NumPy repr": listed("[{}]", ",\n       ", "array([{}], shape=(57, 5), dtype=uint8)"),
    "NumPy floats": floats(listed("[{}]", "\n ", separator=" "), "%d."),
    "list of arrays": listed("array([{}])"),
    "Permuta": zero(listed("Perm(({}))")),
    "SymPy array form": zero(listed("Permutation([{}])")),
    "GAP": wrapped(listed("[ {} ]", outer="gap> C := [ {} ];;")),
    "Mathematica": wrapped(listed("{{{}}}", outer="(* 2 1 *) Out[3]= {{{}}}")),
    "MATLAB": listed("{}", "; ", "C = [{}];", " "),
    "MATLAB lines": listed("{}", "\n", "C = [\n{}\n];", " "),
    "MATLAB continued": listed("{}", "; ...\n", "C = [ ...\n{}];", ", "),
    "Octave cells": each("  [{m},1] =\n\n{w}\n", head="K =\n{\n", foot="}\n"),
    "inline": wrapped(listed("[{}]", outer="{}")),
    "arrows": listed("{}", " -> ", "{}", " "),
    "LaTeX rows": tabular,
    "LaTeX columns": turned(tabular),
    "LaTeX inline": listed("[{}]", ",\\ \n", "$C=\\left\\{{{}\\right\\}}$", ","),
    "LaTeX matrix": listed("{}", "\\\\\n", "\\[ C = \\begin{{pmatrix}}{}\\end{{pmatrix}} \\]", "&"),
}
DIGITS = {
    "digits": rows(""),
    "zero-based digits": zero(rows("")),
    "numbered digits": each("{m} {w}", ""),
    "titled digits": rows("", "Report of 2024\n"),
    "digits in a series": each("{k},{w}", "", head=",0\n"),
    "digits on one line": listed("{}", outer="{}", separator=""),
    "digits in a list": listed("'{}'", separator=""),
    "digits in columns": turned(rows("")),
}


def cycles_of(word, base):
    found, seen = [], set()
    for x in range(1, len(word) + 1):
        cycle = []
        while x not in seen:
            seen.add(x)
            cycle.append(x - 1 + base)
            x = word[x - 1]
        if len(cycle) > 1:
            found.append(cycle)
    return found


def product(word, base=1, separator=",", between="", identity="()"):
    return between.join(f"({join(cycle, separator)})" for cycle in cycles_of(word, base)) or identity


def mathematica(word):
    return "Cycles[" + str(cycles_of(word, 1)).replace("[", "{").replace("]", "}") + "]"


CYCLES = {
    "GAP": lambda words: textwrap.fill(
        f"C := [ {', '.join(product(w, separator=', ') for w in words)} ];", 30
    ),
    "a product a line": lambda words: lines(
        words, lambda k, w: product(w), "A (5,57) snake\n", "Snake (n=5)\nprint(C)"
    ),
    "Sage": lambda words: "[" + ", ".join(f"Permutation('{product(w)}')" for w in words) + "]",
    "spaced": lambda words: lines(words, lambda k, w: f"{k}: " + product(w, 1, " ", " ", "id")),
    "zero-based": lambda words: str([product(w, 0, " ") for w in words]),
    "in cells": lambda words: lines(words, lambda k, w: f'{k},"{product(w)}"', ",0\n"),
    "Mathematica": lambda words: textwrap.fill("{" + ", ".join(map(mathematica, words)) + "}", 40),
}


def banded(heading, label, size=3, mark=""):
    """As a tool prints a table that is too wide for the screen."""

    def save(words):
        bands = [range(k, min(k + size, len(words[0]))) for k in range(0, len(words[0]), size)]
        return "\n".join(
            lines(
                words,
                lambda k, w, b=band: label(k) + join(w[j] for j in b),
                heading(band) + mark * (band != bands[-1]) + "\n",
            )
            for band in bands
        )

    return save


def by_columns(template, separator):
    return lambda words: template.format(
        len(words), len(words[0]), join((x for c in zip(*words) for x in c), separator)
    )


def trimmed(word):
    return word if not word or word[-1] != len(word) else trimmed(word[:-1])


def sympy(word):
    return (
        "Permutation" + f"({len(word) - 1})" * (word[-1] == len(word)) + product(word, 0, ", ", identity="")
    )


# Imitations of what tools print, for any sequence. The real prints of one snake are in samples/tools.
PRINTS = {
    "GAP transcript": lambda words: (
        f"gap> P;\n[ {', '.join(map(product, words))} ]\ngap> Size(P);\n8\ngap> LogTo();\n"
    ),
    "GAP ListPerm": lambda words: listed("[ {} ]", ",\n  ", "[ {} ]")(map(trimmed, words)),
    "nested cycles": lambda words: lines(words, lambda k, w: str(list(map(tuple, cycles_of(w, 1))))),
    "SymPy": lambda words: f"[{', '.join(map(sympy, words))}]",
    "SymPy wrapped": lambda words: " ↪\n\n↪ ".join(
        re.findall(".{1,30}", f"[{', '.join(product(w, 0, ' ') for w in words)}]")
    ),
    "SymPy sizes": zero(lambda words: listed(f"Permutation([{{}}], size={len(words[0])})")(words)),
    "indented product": lambda words: lines(words, lambda k, w: product(w, between="\n  ")),
    "PARI": each("%{m} = [{w}]", ", "),
    "Maxima": each("  [ {w} ]\n  [       ]", head="(%o2)"),
    "R bands": banded(lambda band: "  " + join(f"[,{j + 1}]" for j in band), lambda k: f"[{k + 1},] "),
    "R list": each("[[{m}]]\n[1] {w}\n"),
    "R dput": wrapped(listed("c({}L)", outer="list({})", separator="L, ")),
    "R dput matrix": by_columns("structure(c({2}), dim = c({0}L, {1}L))", ", "),
    "pandas bands": banded(lambda band: "   " + join(band), lambda k: f"{k}  ", mark="  \\"),
    "Octave bands": banded(lambda band: f" Columns {band[0] + 1} through {band[-1] + 1}:", lambda k: " "),
    "Octave integers": by_columns("# name: I\n# type: int32 matrix\n# ndims: 2\n {} {}\n {}\n", "\n "),
    "Matrix Market": by_columns("%%MatrixMarket matrix array integer general\n{} {}\n{}\n", "\n"),
    "HTML": each("<tr><td>{w}</td></tr>", "</td>\n<td>", "<table>\n", "</table>"),
    "Markdown emphasis": each("| **{w}** |", "** | **"),
}


def named(skeleton, template, between=", "):
    return between.join(template % i for i in skeleton)


PUSHES = {
    "plain": lambda first, pushes: f"{join(first)}\n{join(pushes)}\n",
    "one a line": lambda first, pushes: f"{join(first)}\n{join(pushes, chr(10))}\n",
    "wrapped": lambda first, pushes: f"# c\n{join(first)}\n\n{textwrap.fill(join(pushes), 2 * len(first))}\n",
    "zero-based first": lambda first, pushes: f"{[x - 1 for x in first]}\n{pushes}\n",
    "named": lambda first, pushes: f"{list(first)}\n{named(pushes, 't%d', ',')}",
    "run together": lambda first, pushes: f"{join(first)}: {named(pushes, 't%d', '')}",
    "LaTeX": lambda first, pushes: f"$\\pi={list(first)}$, \\\\\n$\\sigma = {named(pushes, 't_{%d}')}$",
    "labelled": lambda first, pushes: (
        f"Snake on t3 and t5\nn = {len(first)}\nstart: {join(first)}\npushes: {join(pushes)}"
    ),
    "first word last": lambda first, pushes: f"T = {tuple(pushes)}\nfirst = {first}",
    "JSON": lambda first, pushes: json.dumps({"n": len(first), "first": first, "pushes": pushes}, indent=1),
    "one line": lambda first, pushes: f"{list(first)} ({named(pushes, 't_%d', ' ')})^1",
}
