"""The commands. Each `run_*` takes the parsed options and returns the exit status."""
