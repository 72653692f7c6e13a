"""浮力: ground water lightens a cap whose weight holds its piles down."""
