# 架空の建物: ボーリング柱状図、柱 60 本の軸力表、杭 3 種。
# An invented building: a boring log, a schedule of 60 columns and three pile types.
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
      overrides:        # 層番号は reportgen boring で / see the numbers with reportgen boring
        - {layer: 2, liquefiable: true, kh_factor: 0.5}
        - {layer: 3, qu: 60 kN/m2, E0: 2800 kN/m2}
        - {layer: 5, qu: 140 kN/m2}
    lateral:
      total_shear: 18000 kN
      head_fixity: 1.0
      method: layered
      displacement_limit: 25 mm
    columns: building-columns.csv   # CSV / xlsx
    piles:
      - id: P1
        method: driven
        head_depth: 2 m
        segments:
          - {id: upper, section: SC700, length: 8 m}
          - {id: lower, section: CPRC-700-I, length: 15 m}
      - id: P2
        method: driven
        head_depth: 2 m
        segments:
          - {id: upper, section: CPRC-600-IV, length: 10 m}
          - {id: lower, section: PHC600B, length: 13 m}
      - id: P3
        method: cement_milk
        head_depth: 2 m
        segments:
          - {id: upper, section: CPRC-500-IV, length: 10 m}
          - {id: lower, section: CPRC-500-I, length: 13 m}
