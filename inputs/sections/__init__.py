"""Pile sections, and those that have names."""
