"""The ways in which a pile foundation can fail, and the trials of those not asked for."""
