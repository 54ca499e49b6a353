"""Bolted joints to ECSS-E-HB-32-23A (2010), and by the company sheet. N, mm and MPa; torques in N·m."""
