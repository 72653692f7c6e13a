"""Input of the `pile_foundation` sheet."""
