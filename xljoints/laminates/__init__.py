"""Classical laminate theory and first-ply failure."""
