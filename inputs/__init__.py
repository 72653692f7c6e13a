"""Files to frozen models: units, readers, the section catalogue and the example projects."""
