"""Shear of footings and deep beams (Shirato, Fukui, Kosa and Umebara)."""
