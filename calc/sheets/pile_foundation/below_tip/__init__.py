"""支持層の下の地盤: a tip that punches through its bearing layer, or a group that sinks whole."""
