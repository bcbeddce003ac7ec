"""`ksnake sizes`."""

import json
from collections.abc import Sequence
from dataclasses import asdict
from math import factorial

import click

from ksnake.arguments import METRICS, Metric
from ksnake.builder.size_table import DEFAULT_CELLS, Sizes, sizes

# A new column goes last, since scripts count them.
COLUMNS = {
    "kendall": "earlier recursive direct perfect even stored best bound even-push tight longest",
    "linf": "best bound",
}
FIELDS = {"bound": "proved_bound", "even-push": "even_push_bound"}  # where the heading is not the field


@click.command("sizes")
@click.argument("n", type=int, default=DEFAULT_CELLS, metavar="[N]")
@click.option("--metric", type=click.Choice(METRICS), default="kendall", show_default=True)
@click.option("--ratios", is_flag=True, help="Print each size over n!, cut off after six places.")
@click.option("--json", "as_json", is_flag=True, help="Print a JSON list with one object for each n.")
def command(n: int, metric: Metric, ratios: bool, as_json: bool) -> None:
    """List every construction's size beside the bounds.

    There is one row for each number of cells up to N (default 13, at most 1001).

    \b
      earlier, recursive, direct, perfect, even, tight
                  the methods of `ksnake build`; explicit is as long as direct
      stored      a snake from a search, shipped with ksnake
      best        what `ksnake build N` gives
      longest     the longest of them all
      bound       no snake is longer: the least bound that Lean has checked
      even-push   the bound that the paper cites for a snake with an even push

    \b
    Examples:
      ksnake sizes
      ksnake sizes 41 --ratios
      ksnake sizes 101 --json
      ksnake sizes --metric linf
    """
    if ratios and as_json:
        raise click.UsageError("--json gives exact sizes and does not go with --ratios")
    rows = sizes(n, metric=metric)
    if as_json:
        click.echo(json.dumps([{**asdict(row), "proved_bound": row.proved_bound} for row in rows], indent=2))
    else:
        click.echo(render(rows, ratios))


def render(rows: Sequence[Sizes], ratios: bool) -> str:
    """Return a table whose columns are separated by spaces, with - where there is no snake."""
    headings = COLUMNS[rows[0].metric].split()
    table = [
        ("n", *headings),
        *((str(row.n), *(_cell(row, name, ratios) for name in headings)) for row in rows),
    ]
    widths = [max(map(len, column)) for column in zip(*table)]
    return "\n".join("  ".join(map(str.rjust, cells, widths)) for cells in table)


def _cell(row: Sizes, heading: str, ratios: bool) -> str:
    size = getattr(row, FIELDS.get(heading, heading))
    if size is None:
        return "-"
    return f"0.{size * 10**6 // factorial(row.n):06}" if ratios else str(size)
