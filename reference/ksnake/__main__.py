"""`python -m ksnake`."""

from ksnake.cli import main

main()
