"""Trace to book: typesetting, figures, HTML and PDF."""
