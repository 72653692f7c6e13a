"""A PDF book as a record: what it carries, and checking, unpacking and comparing books."""
