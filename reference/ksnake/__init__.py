"""Snake-in-the-box codes for rank modulation."""

__version__ = "0.1.0"
