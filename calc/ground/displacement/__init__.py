"""地盤変位: typed, or by AIJ 2019 §4.5."""
