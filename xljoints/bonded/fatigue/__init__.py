"""Fatigue of bonded single laps (Meneghetti, Quaresimin and Ricotta), and the reduction of fatigue tests."""
