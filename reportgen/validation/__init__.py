"""Published values beside ours. No calculation reads the data here."""
