"""Homework: the few changes with which nbgrader grades Java notebooks fairly."""
