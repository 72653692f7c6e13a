"""Shear strength of a prestressed pile (Watanabe, Muguruma and Nishiyama)."""
