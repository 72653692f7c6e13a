"""The engineer's own formulas, traced like ours."""
