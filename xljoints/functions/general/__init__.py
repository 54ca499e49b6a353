"""The XLJ_ functions."""
