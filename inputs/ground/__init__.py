"""The ground as it is described: layers, tests and boring logs."""
