"""Stress, strength and fatigue of bonded joints."""
