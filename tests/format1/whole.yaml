format: 1
project: {title: 1.2.0 の保存見本, date: 2026-12-20, revision: 第 2 版}
sections:
  鋼管267: {type: steel_pipe, D: 267.4 mm, t: 9.3 mm, F: 325 N/mm2, corrosion: 1 mm}
sheets:
  - id: K1
    kind: pile_foundation
    ground:
      water_level: GL-2.5
      laboratory: whole-files/laboratory.csv
      liquefaction: {acceleration: 2.0 m/s2}
      consolidating_to: 0 m
      layers:
        - {bottom: 2.5 m, soil: 粘性土, name: ローム, N: 4, unit_weight: 15}
        - {bottom: 4.5 m, soil: 砂質土, N: 9}
        - {bottom: 13.0 m, soil: 粘性土, N: 4, qu: 60, unit_weight: 16}
        - {bottom: 21.0 m, soil: 砂質土, N: 45, unit_weight: 19, fines: 8}
    lateral:
      storey_shear: {x: 780 kN, y: 820 kN}
      foundation_weight: 2900 kN
      kh_reduction: local
      shear_factor: 1.5
    columns: whole-files/ss7.csv
    ground_beams: {lever: 700 mm}
    caps:
      F1: &cap
        piles: 1
        edge: 450
        depth: 900
        embedment: 100
        column: {x: 600, y: 600}
        Fc: 24
        bars_x: {bars: 8-D16, grade: SD295, dt: 100}
        bars_y: {bars: 8-D16, grade: SD295, dt: 120}
      F2: {<<: *cap, piles: 2, spacing: 1000}
    piles:
      - id: P1
        method: 認定工法
        head_depth: GL-1.1
        segments: [{id: 全長, section: 鋼管267, length: 14 m}]
        bearing: {certificate: 見本, Ra_long: 450 kN, Ra_short: 900 kN}
        head_joint: {bars: 8-D19, grade: SD345, circle: 300 mm, Fc: 24}
  - id: T1
    kind: formulas
    title: 小梁のせん断
    steps:
      - {name: F_c, label: 設計基準強度, value: 24 N/mm2}
      - {name: low, label: 強度, condition: F_c <= 21 N/mm2}
      - {name: B, use: whole-files/shear.yml, with: {F_c: F_c}, rows: whole-files/beams.csv}
    accept: {low: 式は 21 を超える場合も含む}
