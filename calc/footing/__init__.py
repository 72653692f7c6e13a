"""A slab or a beam of reinforced concrete, under moment and shear."""
