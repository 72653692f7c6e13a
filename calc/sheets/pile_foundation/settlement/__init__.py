"""沈下: a single pile under its long-term force, by AIJ 2019 §6.3."""
