"""The sheet functions for crack growth."""
