"""The tracing machinery: a formula is written once and gives everything that is printed of it."""
