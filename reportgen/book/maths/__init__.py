"""Typesets formulas. WeasyPrint has no MathML."""
