"""The base of every input model: kinds of field, and errors that name their place."""
