# RC 短柱のせん断耐力: 蓼原・嶋津の試験体 G-4。 / Specimen G-4 of Tadehara and Shimazu.
format: 1
language: ja
project: {title: RC 短柱のせん断耐力, date: 2026-12-20}
sheets:
  - id: S1
    kind: short_column
    b: 20 cm
    D: 20 cm
    clear_height: 40 cm
    Fc: 305 kgf/cm2
    N: 40.6 tf
    bars:
      area: 1.27 cm2        # 1 本当たり / of one bar
      diameter: 1.3 cm
      per_face: 4
      face_distance: 15 cm
      mid_layers: 2         # 1 段 2 本 / two bars to a layer
      fy: 3990 kgf/cm2      # 省略可。実験との比較用 / optional; compared with the tests
    hoops: {pw: 1.33 %, fy: 2512 kgf/cm2}
    effectiveness: paper    # paper: 0.8 - σB/2000、guideline: 0.7 - σB/2000
    Q: 150 kN               # 省略可 / optional
