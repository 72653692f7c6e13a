"""Bytes to tables, whatever the tables are about."""
