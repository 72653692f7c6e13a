"""座屈: a pile that the ground holds weakly, and the moment that its axial force adds."""
