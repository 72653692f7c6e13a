# 架空の建物: ボーリング柱状図、柱 60 本の軸力表、杭 3 種、パイルキャップと基礎梁。
# An invented building: a boring log, a schedule of 60 columns, three pile types, caps and ground beams.
format: 1
language: ja
project:
  title: 5階建て物流倉庫 杭基礎計算書
  number: EX-002
  date: 2026-12-20
  building: 地上5階、RC造、倉庫 (架空の建物と地盤)

sections:
  SC700:
    type: SC
    D: 700 mm
    t: 100 mm           # 鋼管を含む / with the tube
    Fc: 105 N/mm2
    tube: {thickness: 9 mm, F: 325 N/mm2}
    allowable:
      long: {compression: 30 N/mm2}
      short: {compression: 60 N/mm2}
  PHC600B:
    type: PHC
    D: 600 mm
    t: 90 mm
    Fc: 105 N/mm2
    prestress: 8 N/mm2
    tendons: {area: 1536 mm2, pitch_diameter: 510 mm, count: 24}
    allowable:
      long: {compression: 30 N/mm2, tension: 2.0 N/mm2, diagonal: 1.2 N/mm2}
      short: {compression: 60 N/mm2, tension: 4.0 N/mm2, diagonal: 1.8 N/mm2}

sheets:
  - id: F1
    kind: pile_foundation
    ground:
      boring: building-boring.xml
      laboratory: building-laboratory.csv   # 細粒分含有率と密度 / fines and densities
      liquefaction: {acceleration: 2.0 m/s2, magnitude: 7.5}
      displacement:
        level: 1
        soil: 粘性土
        bedrock: {depth: 21.6 m, Vs: 400 m/s, unit_weight: 20 kN/m3}
      consolidating_to: 0 m   # 沈下する層はない / no layer is settling
      overrides:        # 層番号は reportgen boring で / see the numbers with reportgen boring
        - {layer: 3, qu: 60 kN/m2, E0: 2800 kN/m2}
        - {layer: 5, qu: 140 kN/m2}
    lateral:
      total_shear: 18000 kN
      head_fixity: 1.0
      method: layered
      kh_reduction: local
      displacement_limit: 25 mm
    settlement: {limit: 20 mm, angle_limit: 1/1000}
    ground_beams: {lever: 1200 mm}   # 杭頭から梁の軸心まで / from the pile heads to the beams' axis
    caps:
      F1:
        piles: 2
        spacing: 2100 mm
        edge: 1200 mm
        depth: 2200 mm
        embedment: 200 mm
        column: {x: 900 mm, y: 900 mm}
        Fc: 30 N/mm2
        bars_x: {bars: 16-D25, grade: SD345, dt: 100 mm}
        bars_y: {bars: 16-D19, grade: SD345, dt: 125 mm}
      F2:
        piles: 2
        spacing: 1800 mm
        edge: 1000 mm
        depth: 2200 mm
        embedment: 200 mm
        column: {x: 900 mm, y: 900 mm}
        Fc: 30 N/mm2
        bars_x: {bars: 12-D25, grade: SD345, dt: 100 mm}
        bars_y: {bars: 14-D19, grade: SD345, dt: 125 mm}
        top_x: {bars: 8-D19, grade: SD345, dt: 100 mm}
      F3:
        piles: 2
        spacing: 1500 mm
        edge: 800 mm
        depth: 2000 mm
        embedment: 200 mm
        column: {x: 900 mm, y: 900 mm}
        Fc: 30 N/mm2
        bars_x: {bars: 10-D22, grade: SD345, dt: 100 mm}
        bars_y: {bars: 12-D19, grade: SD345, dt: 125 mm}
        top_x: {bars: 8-D19, grade: SD345, dt: 100 mm}
    columns: building-columns.csv   # CSV / xlsx
    piles:
      - id: P1
        method: driven
        head_depth: 2 m
        bearing: {friction_from: 4.8 m}
        splice_reduction: 0 %
        slenderness_reduction: 0 %
        head_joint: {bars: 14-D32, grade: SD390, circle: 740 mm, Fc: 30 N/mm2}
        segments:
          - {id: upper, section: SC700, length: 8 m}
          - {id: lower, section: CPRC-700-I, length: 15 m}
      - id: P2
        method: driven
        head_depth: 2 m
        bearing: {friction_from: 4.8 m}
        splice_reduction: 0 %
        slenderness_reduction: 0 %
        head_joint: {bars: 12-D29, grade: SD390, circle: 500 mm, Fc: 30 N/mm2}
        segments:
          - {id: upper, section: CPRC-600-IV, length: 10 m}
          - {id: lower, section: PHC600B, length: 13 m}
      - id: P3
        method: cement_milk
        head_depth: 2 m
        bearing: {friction_from: 4.8 m}
        splice_reduction: 0 %
        slenderness_reduction: 0 %
        head_joint: {bars: 10-D25, grade: SD390, circle: 400 mm, Fc: 30 N/mm2}
        segments:
          - {id: upper, section: CPRC-500-IV, length: 10 m}
          - {id: lower, section: CPRC-500-I, length: 13 m}
