"""Models to a trace: steps, tables, iterations, curves and checks."""
