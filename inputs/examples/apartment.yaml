# 架空の共同住宅: 一貫構造計算プログラム (SS7) の CSV から、鋼管杭を設計します。
# An invented apartment block on steel pipe piles, straight from the frame program's CSV.
format: 1
language: ja            # ja / en
project:
  title: 4階建て共同住宅 杭基礎計算書
  number: EX-003
  date: 2026-12-20
  building: 地上4階、RC造、共同住宅 (架空の建物と地盤)

sections:
  鋼管267: {type: steel_pipe, D: 267.4 mm, t: 9.3 mm, F: 325 N/mm2, corrosion: 1 mm}

sheets:
  - id: F1
    kind: pile_foundation
    ground:
      water_level: GL-2.5
      layers:
        - {bottom: 1.0 m, soil: 埋土, N: 3}
        - {bottom: 5.5 m, soil: 粘性土, name: ローム, N: 2, E0: 1300 kN/m2}
        - {bottom: 13.0 m, soil: 粘性土, name: 砂質シルト, N: 4, kh_alpha: 60}
        - {bottom: 21.0 m, soil: 砂質土, name: 細砂, N: 28}
    lateral:
      storey_shear: {x: 780 kN, y: 820 kN}
      foundation_weight: 2900 kN
      seismic_coefficient: 0.1
      tip: ピン
      kh_reduction: head    # 杭頭変位に応じて kh を低減 / kh falls as the heads move
      shear_factor: 1.5
    columns: apartment-ss7.csv
    piles:
      - id: P1
        method: 認定工法
        head_depth: GL-1.1
        segments: [{id: 全長, section: 鋼管267, length: 14 m}]
        # メーカーの計算による値。係数から求めるには file: を使います。
        # From the maker's calculation. To derive them, name the method's file.
        bearing: {certificate: 見本, Ra_long: 450 kN, Ra_short: 900 kN}
