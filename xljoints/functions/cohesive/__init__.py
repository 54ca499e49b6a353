"""The sheet functions for cohesive-zone checks."""
