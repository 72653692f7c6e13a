"""Reads the pages of a submitted PDF, and tests them against what they should show."""
