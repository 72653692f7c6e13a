# PC 杭のせん断耐力: 渡辺・六車・西山の試験杭。 / The test pile of Watanabe, Muguruma and Nishiyama.
format: 1
language: ja
project: {title: PC 杭のせん断耐力, date: 2026-12-20}
sheets:
  - id: S1
    kind: pile_shear
    # 次の 6 項目は、section に PHC 断面の名前を書いても与えられます。
    # A PHC section named by `section` can stand for the next six fields.
    inner_radius: 12.5 cm
    outer_radius: 20 cm
    prestress: 80 kgf/cm2
    Fc: 828 kgf/cm2
    Ec: 381000 kgf/cm2
    tendons: {area: 9.31 cm2, radius: 16.5 cm, E: 2000000 kgf/cm2, fy: 14100 kgf/cm2}
    Ft: 64 kgf/cm2
    shear_span: 60 cm
    crack_spacing: 23.3 cm
    # 以下は省略可で、論文の値ではありません。 / Optional, and not from the paper.
    spiral: {area: 0.28 cm2, pitch: 5 cm, fy: 3000 kgf/cm2}
    Q: 200 kN
