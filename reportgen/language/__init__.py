"""Words, symbols and numbers, in Japanese or English."""
