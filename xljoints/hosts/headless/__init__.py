"""Recalculating a workbook without a spreadsheet program."""

from xljoints.hosts.headless.calculation import Calculation, recalculate

__all__ = ["Calculation", "recalculate"]
