"""The parts of reading a column schedule. `schedule` puts them together."""
