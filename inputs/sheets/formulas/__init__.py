"""The engineer's own formulas: their grammar, their steps and their schedules."""
