format: 1
language: en
project: {title: A footing that fails, date: 2026-12-20}
sheets:
  - id: S1
    kind: footing_shear
    b: 2.0 m
    d: 1.0 m
    Fc: 24
    pt: 0.4
    rows: [{id: inner, distance: 1.4 m, reaction: 3000 kN}]
