"""The `pile_section` sheet: N–M, N–Q and M–φ of one section, and checks of load points."""
