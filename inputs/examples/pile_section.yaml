# 杭の N-M 図、N-Q 図、M-φ 図。 / N-M, N-Q and M-φ diagrams of pile sections.
format: 1
language: ja
project: {title: 杭の断面性能, date: 2026-12-20}

sections:
  SC400:
    type: SC
    D: 400 mm
    t: 65 mm            # 鋼管を含む / with the tube
    Fc: 80 N/mm2
    tube: {thickness: 6 mm, F: 325 N/mm2, corrosion: 1 mm}
    allowable:
      long: {compression: 22.8 N/mm2}
      short: {compression: 45.7 N/mm2}

sheets:
  - id: S1
    kind: pile_section
    section: CPRC-600-III   # 標準断面 / from the catalogue
    # shear_span_ratio を省くと、各点の M/(Qd) を使います。 / Without it, each point uses its own M/(Qd).
    loads:
      - {id: L1, term: long, N: 1400 kN, M: 60 kN*m, Q: 30 kN}
      - {id: E1, term: short, N: -500 kN, M: 350 kN*m, Q: 190 kN}
      - {id: E2, term: short, N: 2900 kN, M: 350 kN*m, Q: 190 kN}
  - id: S2
    kind: pile_section
    section: SC400
    moment_curvature:
      - {id: N0, N: 0 kN}
      - {id: N5000, N: 5000 kN}
