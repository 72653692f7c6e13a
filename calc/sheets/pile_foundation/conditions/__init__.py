"""設計条件: the ground, the loads and the piles."""
