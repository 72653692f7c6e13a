"""How a long build reports its progress, keeps or frees its memory and uses a second core."""
