"""The joint of each pile type's head with its cap."""
