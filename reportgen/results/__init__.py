"""A project, its results, and how two editions of them differ."""
