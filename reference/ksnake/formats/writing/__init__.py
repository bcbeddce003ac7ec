"""The written formats."""
