# アンボンド PCaPC 梁の骨格曲線: 晉・北山の試験体 PCJ11。 / Specimen PCJ11 of Jin and Kitayama.
# shear_span、Ec、depth は論文の結果から推定した値です。 / These three were fitted to the paper's results.
format: 1
language: ja
project: {title: アンボンド PCaPC 梁の骨格曲線, date: 2026-12-20}
sheets:
  - id: S1
    kind: unbonded_beam
    b: 250 mm
    D: 400 mm
    shear_span: 1425 mm
    Fc: 77.5 N/mm2
    Ec: 35000 N/mm2
    tendons:
      area: 1061.8 mm2        # 上下の合計 / both tendons together
      initial_force: 835 kN   # 上下の合計 / both tendons together
      length: 2050 mm
      depth: 290 mm
      elastic_limit: {stress: 901 N/mm2, strain: 0.46 %}
      yield_point: {stress: 1009 N/mm2, strain: 0.70 %}
    Q: 90 kN                  # 省略可 / optional
