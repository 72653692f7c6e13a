"""支持層の下の粘性土: a tip that punches through its bearing layer."""
