"""Hollow precast pile sections: constants, allowable forces, ultimate moment and M–φ."""
