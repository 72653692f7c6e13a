"""地震時水平力に対する検討: the piles' response to the lateral force."""
