"""The sheet functions for laminates."""
