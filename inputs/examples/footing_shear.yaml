# 杭基礎フーチングのせん断耐力 (架空の例)。 / Shear of a pile footing; an invented example.
format: 1
language: ja
project: {title: フーチングのせん断耐力, date: 2026-12-20}
sheets:
  - id: S1
    kind: footing_shear
    support: cantilever       # cantilever / simple
    b: 8.0 m
    d: 2.0 m
    h: 2.2 m                  # 与えると h/2 の断面も照査 / adds the section at h/2
    Fc: 24 N/mm2
    pt: 0.4 %                 # 下端筋。引抜きの列があれば pt_top も / bottom; add pt_top for a row in uplift
    failure_probability: 5 %
    steel: {fy: 345 N/mm2}    # 曲げ降伏が先行しないかの確認に / to see that it does not yield first
    rows:                     # 柱前面からの距離と列の反力 / from the column face; the whole row's reaction
      - {id: X1, distance: 1.4 m, reaction: 5000 kN}
      - {id: X2, distance: 3.6 m, reaction: 6000 kN}
