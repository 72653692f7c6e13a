"""The PDF from an installed Edge, Chrome or Chromium, for a machine that has no Pango."""
