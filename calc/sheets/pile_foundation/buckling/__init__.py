"""座屈: a pile that stands free, or passes through ground that liquefies."""
