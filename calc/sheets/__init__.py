"""One folder for each kind of sheet, and what every sheet goes through."""
