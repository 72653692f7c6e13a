"""Writes books and workbooks to the disk."""
