"""The commands that `notebooks.py` calls."""

KERNEL = "tourlab"
