# Steps that any project can use. A step with a unit and no value must be given one.
title: 長期せん断力の検定
steps:
  - {name: b, label: 梁幅, unit: mm}
  - {name: d, label: 有効せい, unit: mm}
  - {name: Q, label: 長期せん断力, unit: kN}
  - {name: F_c, label: コンクリートの設計基準強度, value: 21 N/mm2}
  - name: f_s
    label: 許容せん断応力度
    formula: F_c / 30 if F_c <= 21 else 0.49 + F_c / 100
    in: {F_c: N/mm2}
    unit: N/mm2
  - {name: Q_a, label: 許容せん断力, formula: b * (7 / 8) * d * f_s, unit: kN}
  - {name: shear, label: せん断, check: abs(Q) <= Q_a}
