# The engineer's own formulas. The numbers are invented; put in those of your job.
format: 1
language: ja
project: {title: 追加検討, date: 2026-12-20}
sheets:
  - id: T1
    kind: formulas
    title: 地下外壁の検討
    steps:
      - {heading: 土圧と曲げモーメント}
      - {text: 幅 1 m の壁を、下端固定の片持ち梁として検討する。}
      - {name: H, label: 壁の高さ, value: 3.2 m}
      - {name: b, label: 検討する幅, value: 1 m}
      - {name: γ, label: 土の単位体積重量, value: 18 kN/m3}
      - {name: φ, label: 内部摩擦角, value: 30 deg}
      - {name: 上載圧, label: 地表面の載荷重, value: 1 tf/m2}
      - {name: height, label: 壁の高さ, condition: H <= 5 m}
      - {name: K_A, label: 主働土圧係数, formula: tan(45° - φ / 2)^2, source: Rankine}
      - name: M
        label: 下端の曲げモーメント
        formula: K_A * (γ * H^3 / 6 + 上載圧 * H^2 / 2) * b
        unit: kN*m

      - {heading: 断面の応力度}
      - {name: d, label: 有効せい, value: 280 mm}
      - {name: a_t, label: 引張鉄筋の断面積, value: 13.2 cm2}
      - {name: F_c, label: コンクリートの設計基準強度, value: 24 N/mm2}
      - {name: f_t, label: 鉄筋の許容応力度, value: 195 N/mm2}
      - name: n
        label: ヤング係数比
        lookup: F_c
        table: {18 N/mm2: 15, 27 N/mm2: 15, 36 N/mm2: 13, 48 N/mm2: 11}
        read: above
      - name: x_n
        label: 中立軸の深さ
        solve: b * x_n^2 / 2 = n * a_t * (d - x_n)
        between: [0 mm, d]
        unit: mm
      - {name: σ_t, label: 鉄筋の応力度, formula: M / (a_t * (d - x_n / 3)), unit: N/mm2}
      - {name: steel, label: 鉄筋, check: σ_t <= f_t}
      - {name: concrete, label: コンクリート, check: 2 * M / (b * x_n * (d - x_n / 3)) <= F_c / 3}
      - {plot: [σ_t, f_t], against: H, between: [2 m, 4 m]}

  - id: T2
    kind: formulas
    title: 小梁のせん断
    steps:
      - {name: F_c, from: T1.F_c}
      - {name: B, use: formulas-shear.yml, with: {F_c: F_c}, rows: formulas-beams.csv}

  - id: T3
    kind: formulas
    title: 屋上機器のアンカーボルト
    masses: true   # t and kg are masses here, and g is known
    steps:
      - {name: 機器, use: formulas-units.yml, rows: [{id: 水槽, m: 3.2 t}, {id: ポンプ, m: 450 kg}]}
      - {name: W, label: 架台上の全重量, sum: 機器.W}
      - {name: K_H, label: 設計用水平震度, value: 1.5}
      - {name: h_G, label: 重心の高さ, value: 1.1 m}
      - {name: l, label: ボルトの間隔, value: 2.4 m}
      - {name: Q, label: ボルト 1 本のせん断力, formula: K_H * W / 8, unit: kN}
      - {name: T, label: ボルト 1 本の引張力, formula: W * (K_H * h_G / l - (1 - K_H / 2) / 2) / 4, unit: kN}
      - {name: せん断, check: Q <= 15 kN}
      - {name: 引張, when: T > 0, check: T <= 12 kN}
