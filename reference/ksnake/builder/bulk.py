"""The pushes of a numbered snake as bytes, copied a stretch at a time. The twin of `Stretch.pushes`."""

from collections.abc import Iterator

from ksnake.tables.numbered import Flat, Numbered, Stretch

BLOCK = 1 << 22
HELD = 1 << 25  # a smaller snake up to this size (S_11) is kept whole while its stretches are copied


def blocks(snake: Numbered) -> Iterator[bytes]:
    """Yield all the pushes of a snake, in blocks."""
    whole: dict[Numbered, bytes] = {}

    def pieces(source: Numbered, start: int, stop: int) -> Iterator[bytes]:
        if isinstance(source, Flat):
            yield from source.blocks(start, stop)
            return
        for part in source.parts(start, stop):
            if isinstance(part, Stretch):
                for span in part.spans():
                    yield from copied(part.snake, *span)
            else:
                yield bytes((part,))

    def copied(source: Numbered, start: int, stop: int) -> Iterator[bytes]:
        if source.size > HELD:
            yield from pieces(source, start, stop)
            return
        if source not in whole:
            whole[source] = b"".join(pieces(source, 0, source.size))
        yield from (whole[source][k : min(k + BLOCK, stop)] for k in range(start, stop, BLOCK))

    return pieces(snake, 0, snake.size)
