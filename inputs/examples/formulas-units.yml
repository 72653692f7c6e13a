title: 機器の重量
masses: true
steps:
  - {name: m, label: 質量, unit: t}
  - {name: W, label: 重量, formula: m * g, unit: kN}
