"""How a long build reports its progress, frees its memory and uses a second core."""
