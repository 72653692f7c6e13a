"""The pile caps: each type under every column that names it."""
