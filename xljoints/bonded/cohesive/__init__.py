"""Bonded joints at the ultimate limit state, with a softening interface (CNR-DT 205/2007).

Units are N, mm and MPa; fracture energies are in N/mm.
"""
