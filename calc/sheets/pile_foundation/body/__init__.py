"""杭体の検討: axial force, bending and shear of each segment."""
