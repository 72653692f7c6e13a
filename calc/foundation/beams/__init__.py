"""Ground beams, as continuous beams between the columns."""
