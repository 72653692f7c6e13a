"""What an office adds to a book: its look, notes and images."""
