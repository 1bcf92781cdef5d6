"""Starts Tourlab's jar and its Jupyter kernel. Tourlab itself is written and used in Java."""
