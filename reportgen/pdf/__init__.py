"""A book's HTML as PDF pages."""
