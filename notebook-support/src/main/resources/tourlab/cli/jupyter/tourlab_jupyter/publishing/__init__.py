"""Turns notebooks into pages, slides and sites that load nothing from the network."""
