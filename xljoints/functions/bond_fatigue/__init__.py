"""The sheet functions for fatigue of bonded joints."""
