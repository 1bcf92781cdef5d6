"""The commands that `notebooks.py` calls. `Scripts.java` lists these modules, to unpack them."""

KERNEL = "tourlab"
