"""The sheet functions for bonded joints."""
