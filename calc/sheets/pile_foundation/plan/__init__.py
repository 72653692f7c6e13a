"""杭伏図: the plan, and the schedule of piles and caps."""
