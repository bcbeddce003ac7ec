"""The constructions of `core`, offered by name as snakes to stream, index and count with."""

from ksnake.builder.methods import build
from ksnake.builder.snake import Snake

__all__ = ["Snake", "build"]
