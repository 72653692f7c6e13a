"""Skeleton curve of an unbonded precast prestressed beam (Jin and Kitayama)."""
