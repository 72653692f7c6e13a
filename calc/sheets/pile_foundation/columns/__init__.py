"""Every column against its pile type's capacities."""
