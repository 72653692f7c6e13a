"""The parts of reading a column schedule. `inputs.schedule` puts them together."""
