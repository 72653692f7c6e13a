"""What any foundation has: columns and their load cases, ground beams, and a plan."""
