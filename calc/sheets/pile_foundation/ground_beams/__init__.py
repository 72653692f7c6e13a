"""曲げ戻し: head moments and eccentricities, through the beams and back into the piles."""
