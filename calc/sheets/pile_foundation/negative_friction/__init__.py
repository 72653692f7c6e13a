"""負の摩擦力: the drag of settling ground on a pile."""
