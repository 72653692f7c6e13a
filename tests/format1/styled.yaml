format: 1
project: {title: 様式つきの計算書, date: 2026-12-20, fields: {確認番号: 第 1 号}}
look: {logo: styled-office/logo.png, templates: styled-office}
sheets:
  - id: S1
    kind: footing_shear
    b: 8.0 m
    d: 2.0 m
    Fc: 24
    pt: 0.4
    rows: [{id: inner, distance: 1.4 m, reaction: 5000 kN}]
    notes:
      - 冒頭の注記
      - {title: 配置, text: 杭列の図, image: styled-office/plan.svg, caption: 図, width: 60 mm, at: inner.shear}
      - {text: 末尾の注記, at: end}
