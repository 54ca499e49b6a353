"""The sheet functions, a subpackage per discipline, and the layer that every host calls them through."""
