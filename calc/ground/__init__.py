"""One model of the ground: layers, the N profile, and the springs that they give a pile."""
