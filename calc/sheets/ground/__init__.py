"""The `ground` sheet: the log and its assessments, with no piles."""
