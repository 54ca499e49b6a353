"""Bolted joints, bonded joints and crack growth as spreadsheet functions."""

__version__ = "1.0.0"
