"""Shear of a short RC column with intermediate bars (Tadehara and Shimazu)."""
