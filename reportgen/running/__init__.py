"""How a long build reports its progress and frees its memory."""
