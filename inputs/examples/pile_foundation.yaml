# 杭基礎の見本: COPITA の設計例 (地上8階の事務所ビル)。
# A pile foundation: the eight-storey office of the COPITA design example.
# 数値には単位を付けられます (600 mm、82 tf)。 / A number may carry its unit.
format: 1
language: ja            # ja / en
project:
  title: 8階建て事務所ビル 杭基礎計算書
  number: EX-001
  date: 2026-12-20
  building: 地上8階、RC造、事務所ビル
  # client, site, office, engineer, licence, revision も表紙に載ります。 / These also go on the cover.

# 標準断面 (reportgen sections) にない断面。 / Sections that the catalogue lacks.
sections:
  PHC600A:
    type: PHC
    D: 600 mm
    t: 90 mm
    Fc: 85 N/mm2
    prestress: 4.0 N/mm2
    Ae: 1470e2 mm2      # tendons の代わりに表の値 / tabulated, in place of tendons
    Ie: 4951e6 mm4
    allowable:
      long: {compression: 24 N/mm2, tension: 1.0 N/mm2, diagonal: 1.2 N/mm2}
      short: {compression: 48 N/mm2, tension: 2.0 N/mm2, diagonal: 1.8 N/mm2}

sheets:
  - id: F1
    kind: pile_foundation
    ground:
      E0: 2000 kN/m2    # layers や boring でも与えられます。 / or layers, or a boring
    lateral:
      total_shear: 23291 kN
      head_fixity: 1.0  # 固定 1、ピン 0 / 1 fixed, 0 pinned
    piles:
      - id: P1
        count: 101
        method: driven  # driven / cement_milk / certified
        head_depth: 1.1 m
        segments:       # 上から順に / from the top down
          - {id: upper, section: CPRC-600-III, length: 10 m}
          - {id: lower, section: PHC600A, length: 14 m}
        bearing:
          tip_N: 39
          friction:     # 深さは地表面から / depths from ground level
            - {soil: sand, top: 18.7 m, bottom: 25.1 m, N: 23}
        axial:          # 杭 1 本当たり、圧縮が正 / on one pile, compression positive
          long: {min: 298 kN, max: 1361 kN}
          short: {min: 22 kN, max: 2072 kN}
