"""Fatigue crack growth in metals. Lengths in mm, stresses in MPa, K in MPa·√m, rates in mm/cycle."""
