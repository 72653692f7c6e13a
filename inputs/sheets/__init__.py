"""One input model for each kind of sheet."""
