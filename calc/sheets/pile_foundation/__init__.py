"""The `pile_foundation` sheet."""
