"""The columns' forces, in each load case."""
