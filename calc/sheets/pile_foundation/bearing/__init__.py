"""許容鉛直支持力: bearing and uplift."""
