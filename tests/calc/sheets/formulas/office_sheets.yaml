# Sheets as an office writes them, each sound as it stands. The numbers are invented.
# `given` are value steps. Each of `errors` replaces some text, and lists the doubts that it must raise, or NG.
外装材の風圧:
  given: {V0: 34 m/s, H: 18 m, Cpe: -3.0, Cpi: 0, W_a: 2400 N/m2}
  steps:
    - {name: E_r, formula: "1.7 * (max(H, 5 m) / 450 m)^0.2"}
    - {name: q, formula: 0.6 * E_r^2 * V0^2, in: {E_r: "-", V0: m/s}, unit: N/m2}
    - {name: W, formula: q * (Cpe - Cpi)}
    - {name: 負圧, check: abs(W) <= W_a}
  errors:
    - [{abs(W): W, 2400 N: 1200 N}, [負圧-sign]]
    - [{abs(W): W, 2400 N: -1200 N}, [負圧-both_negative]]
    - [{abs(W) <= W_a: W_a >= W, 2400 N: -1200 N}, [負圧-both_negative]]
負圧を下限で検定:
  given: {W: -1650 N/m2, W_min: -2000 N/m2, N: 40 kN, N_ta: -300 kN}
  steps:
    - {name: 負圧, check: W >= W_min}
    - {name: 引抜, check: N >= N_ta}
終局の曲げ:
  given: {Mu: -180 kN*m, φMn: 200 kN*m}
  steps:
    - {name: 曲げ, check: φMn >= abs(Mu)}
  errors:
    - [{abs(Mu): Mu, 200 kN: 100 kN}, [曲げ-sign]]
    - [{φMn >= abs(Mu): Mu <= 100 kN*m}, [曲げ-sign]]
母屋の吹上げ:
  given: {w_D: 0.9 kN/m2, q: 1.1 kN/m2, C_f: -0.6, s: 0.9 m, L: 4 m, Z: 20 cm3, f_b: 120 N/mm2}
  steps:
    - {name: w, formula: (w_D + q * C_f) * s}
    - {name: M, formula: w * L^2 / 8}
    - {name: 曲げ, check: M / Z <= f_b}
  errors:
    - [{"-0.6": "-2.5"}, [曲げ-sign]]
胴縁の二軸曲げ:
  given: {M_x: 1.2 kN*m, q: 1.0 kN/m2, C_f: -1.0, A: 1.5 m3, M_ax: 2 kN*m, M_ay: 4 kN*m}
  steps:
    - {name: M_y, formula: q * C_f * A}
    - {name: 曲げ, check: M_x / M_ax + abs(M_y) / M_ay <= 1}
  errors:
    - [{abs(M_y): M_y, 4 kN*m: 2 kN*m}, [M_y-negative]]
受圧面積による低減:
  given: {A: 5 m2, q: 1 kN/m2}
  steps:
    - {name: C, formula: 1.4 - 0.5 * log10(A / 1 m2)}
    - {name: C2, formula: 1.2 - 0.3 * log10(A / 1 m2)}
    - {name: 面材, check: "q * max(C, C2) <= 1.1 kN/m2"}
  errors:
    - [{log10: log}, [log-base]]
床の振動:
  given: {E: 205000 N/mm2, I: 23500 cm4, L: 7 m, w: 9 kN/m}
  steps:
    - {name: f, formula: pi / (2 * L^2) * sqrt(E * I * g / w), unit: Hz}
    - {name: 振動数, check: f >= 7 Hz}
  errors:
    - [{pi / (2 * L^2): pi^2 / L^2}, [f-hertz]]
    - [{pi / (2 * L^2): (pi / L)^2, ", unit: Hz": ""}, [振動数-hertz]]
梁の振動数の書き方:
  masses: true
  given: {E: 205000 N/mm2, I: 23500 cm4, L: 7 m, m: 900 kg/m, W: 63 kN, λ: 4.73, f_w: 2 Hz, x: 0.1 mm}
  steps:
    - {name: f_1, formula: pi / 2 * sqrt(E * I / (m * L^4)), unit: Hz}
    - {name: f_2, formula: 1.57 * sqrt(E * I * g / (W * L^3)), unit: Hz}
    - {name: f_3, formula: λ^2 / (2 * pi * L^2) * sqrt(E * I / m), unit: Hz}
    - {name: f_4, formula: (1.5 * pi)^2 / (2 * pi * L^2) * sqrt(E * I / m), unit: Hz}
    - {name: f_5, formula: 0.56 / L^2 * sqrt(E * I / m), unit: Hz}
    - {name: ω_1, formula: 22.4 / L^2 * sqrt(E * I / m)}
    - {name: f_6, formula: ω_1 / 6.28}
    - {name: a, formula: (2 * pi * f_1)^2 * x, unit: gal}
    - {name: 倍調波, check: "min(f_1, f_2, f_3, f_4, f_6) >= 3 * f_w"}
    - {name: 加速度, check: a <= 30 gal}
  errors:
    - [{"0.56 /": "3.52 /"}, [f_5-hertz]]
    - [{ω_1 / 6.28: ω_1}, [倍調波-hertz]]
    - [{(2 * pi * f_1)^2: f_1^2}, [a-hertz]]
単位を決めた振動の式:
  given: {k: 2e6 N/m, m: 500 kg, T_c: 0.6 s, h: 30 m}
  steps:
    - {name: f, formula: sqrt(k / m) / (2 * pi), in: {k: N/m, m: kg}, unit: Hz}
    - {name: T, formula: 0.03 * h, in: {h: m}, unit: s}
    - {name: R_t, formula: 1 - 0.2 * (T / T_c - 1)^2}
    - {name: β, formula: 2 * T / (1 + 3 * T), in: {T: s}}
    - {name: 振動数, check: f * R_t >= 8 Hz * β}
  errors:
    - [{" / (2 * pi)": ""}, [f-hertz]]
たわみから振動数:
  given: {δ: 3 mm, f_min: 8 Hz}
  steps:
    - {name: f, formula: 1 / (2 * pi) * sqrt(g / δ), unit: Hz}
    - {name: f2, formula: 0.18 * sqrt(g / δ), unit: Hz}
    - {name: f3, formula: 17.8 / sqrt(δ), in: {δ: mm}, unit: Hz}
    - {name: f0, formula: 1 / sqrt(1 / f2^2 + 1 / (4 * f3)^2), unit: Hz}
    - {name: 振動数, check: "min(f, f0) >= f_min"}
  errors:
    - [{1 / (2 * pi): 1 / 2 * pi}, [f-hertz]]
    - [{"1 / (2 * pi) * ": ""}, [f-hertz]]
    - [{1 / (2 * pi): 2 * 3.14}, [f-hertz]]
機械基礎の共振:
  masses: true
  given: {m: 12 t, k: 200 kN/mm, f_m: 10 Hz, m_e: 40 kg, e: 0.5 mm}
  steps:
    - {name: ω_n, formula: sqrt(k / m), unit: rad/s}
    - {name: ω, formula: 2 * pi * f_m}
    - {name: F, formula: m_e * e * ω^2, unit: kN}
    - {name: 共振, check: ω / ω_n <= 0.7}
    - {name: 加振力, check: F <= 0.1 * m * g}
  errors:
    - [{ω / ω_n: f_m / ω_n}, [共振-hertz]]
    - [{e * ω^2: e * f_m^2}, [F-hertz]]
    - [{"2 * pi * f_m": "f_m, unit: rad/s"}, [ω-hertz]]
固有周期:
  given: {W: 4000 kN, K: 300 kN/mm, H: 20 m, G: 60000 kN/m2, γ: 18 kN/m3, h: 2 m}
  steps:
    - {name: T, formula: 2 * pi * sqrt(W / g / K), unit: s}
    - {name: T_g, formula: 4 * H / sqrt(G * g / γ), unit: s}
    - {name: t_f, formula: sqrt(2 * h / g), unit: s}
    - {name: ω, formula: 6.28 / T, unit: rad/s}
    - {name: f, formula: 1 / T, unit: Hz}
    - {name: 周期, check: T <= T_g}
  errors:
    - [{"2 * pi * sqrt": sqrt}, [T-hertz]]
    - [{6.28 / T: 1 / T}, [ω-hertz]]
ケーブルの振動:
  masses: true
  given: {T: 200 kN, ρ: 7.85 t/m3, A: 500 mm2, L: 20 m}
  steps:
    - {name: μ, formula: ρ * A}
    - {name: f, formula: sqrt(T / μ) / (2 * L), unit: Hz}
    - {name: 振動数, check: f >= 3 Hz}
擁壁の接地圧:
  given: {V: 180 kN, M_r: 300 kN*m, M_o: 90 kN*m, B: 3 m, b: 1 m, q_a: 150 kN/m2}
  steps:
    - {name: e, formula: B / 2 - (M_r - M_o) / V}
    - {name: q, when: e <= B / 6, formula: V / (B * b) * (1 + 6 * e / B)}
    - {name: q, when: e > B / 6, formula: 2 * V / (3 * b * (B / 2 - e))}
    - {name: 支持, check: q <= q_a}
  errors:
    - [{90 kN*m: 330 kN*m}, [支持-sign]]
    - [{300 kN*m: 500 kN*m}, [e-negative]]
    - [{e > B / 6: e > B / 3, 90 kN*m: 150 kN*m}, refused]
擁壁の後方偏心:
  given: {V: 180 kN, M_r: 400 kN*m, M_o: 90 kN*m, B: 3 m, b: 1 m, q_a: 100 kN/m2}
  steps:
    - {name: e, formula: B / 2 - (M_r - M_o) / V}
    - {name: q_1, formula: V / (B * b) * (1 + 6 * e / B)}
    - {name: q_2, formula: V / (B * b) * (1 - 6 * e / B)}
    - {name: 偏心, check: abs(e) <= B / 6}
    - {name: 支持, check: "max(q_1, q_2) <= q_a"}
  errors:
    - [{"max(q_1, q_2)": q_1, 100 kN/m2: 80 kN/m2}, [e-negative]]
擁壁の中心まわり:
  given: {W_1: 40 kN, W_2: 120 kN, x_1: 0.4 m, x_2: 1.9 m, B: 3 m, M_H: 70 kN*m}
  steps:
    - {name: M_1, formula: W_1 * (B / 2 - x_1)}
    - {name: M_2, formula: W_2 * (B / 2 - x_2)}
    - {name: e, formula: (M_H + M_1 + M_2) / (W_1 + W_2)}
    - {name: 偏心, check: e <= B / 6}
擁壁の滑動:
  given: {V: 180 kN, μ: 0.5, P_a: 45 kN, P_q: 12 kN}
  steps:
    - {name: F_s, formula: μ * V / (P_a + P_q)}
    - {name: 滑動, check: F_s >= 1.5}
  errors:
    - [{12 kN: -22 kN}, [P_q-negative]]
粘性土の土圧:
  given: {γ: 17 kN/m3, z: 1 m, c: 20 kN/m2, K_a: 0.5, p_w: 10 kN/m2}
  steps:
    - {name: p_a, formula: K_a * γ * z - 2 * c * sqrt(K_a)}
    - {name: 側圧, check: "max(p_a, 0) + p_w <= 12 kN/m2"}
  errors:
    - [{"max(p_a, 0)": p_a, 10 kN/m2: 25 kN/m2}, [p_a-negative]]
浮上り:
  given: {z_w: -1.5 m, z_b: -6 m, γ_w: 10 kN/m3, A: 200 m2, W: 12000 kN, z_s: -5 m}
  steps:
    - {name: U, formula: γ_w * (z_w - z_b) * A}
    - {name: 浮力, check: 1.2 * U <= W}
    - {name: 根入れ, check: z_b <= z_s}
  errors:
    - [{z_w - z_b: z_b - z_w, 12000 kN: 8000 kN}, [浮力-sign]]
鉄骨柱の組合せ:
  given: {N: 900 kN, M: -80 kN*m, A: 118 cm2, Z: 1350 cm3, l_k: 4 m, i: 7.55 cm, F: 235 N/mm2, Λ: 120}
  steps:
    - {name: λ, formula: l_k / i}
    - {name: f_c, when: λ <= Λ, formula: (1 - 0.4 * (λ / Λ)^2) * F / (1.5 + 2 / 3 * (λ / Λ)^2) * 1.5}
    - {name: f_c, when: λ > Λ, formula: 0.277 * F / (λ / Λ)^2 * 1.5}
    - {name: σ_c, formula: N / A, unit: N/mm2}
    - {name: σ_b, formula: abs(M) / Z, unit: N/mm2}
    - {name: 組合せ, check: σ_c / f_c + σ_b / F <= 1}
    - {name: 縁応力, check: σ_c + σ_b <= F}
  errors:
    - [{abs(M): M, -80 kN: -250 kN}, [M-negative]]
    - [{900 kN: -2000 kN}, [N-negative]]
    - [{"λ <= Λ": "λ <= 400", "λ > Λ": "λ > 400", 4 m: 16 m}, [組合せ-sign]]
固定端の組合せ:
  given: {w: 30 kN/m, L: 6 m, N: 300 kN, A: 84 cm2, Z: 1170 cm3, f_c: 120 N/mm2, f_b: 156 N/mm2}
  steps:
    - {name: M, formula: -w * L^2 / 12}
    - {name: M_c, formula: w * L^2 / 8 + M}
    - {name: 中央, check: M_c <= 60 kN*m}
    - {name: 組合せ, check: N / (A * f_c) + abs(M) / (Z * f_b) <= 1}
    - {name: 縁応力, check: N / A + abs(M) / Z <= f_b}
  errors:
    - [{abs(M) / (Z: M / (Z, 300 kN: 600 kN}, [M-negative]]
    - [{abs(M) / Z: M / Z, "<= f_b": <= 100 N/mm2}, [M-negative]]
軸力による割増し:
  given: {N: 300 kN, N_e: 900 kN, M: 40 kN*m, M_a: 100 kN*m, N_a: 2000 kN}
  steps:
    - {name: M_d, formula: M / (1 - N / N_e)}
    - {name: 組合せ, check: N / N_a + M_d / M_a <= 1}
  errors:
    - [{900 kN: 90 kN}, [M_d-divisor]]
圧縮と引張:
  given: {N: -150 kN, M: 30 kN*m, N_c: 400 kN, N_t: 600 kN, M_a: 60 kN*m}
  steps:
    - {name: 圧縮, when: N >= 0, check: N / N_c + M / M_a <= 1}
    - {name: 引張, when: N < 0, check: -N / N_t + M / M_a <= 1}
    - {name: 曲げ, check: M <= M_a}
  errors:
    - [{-N / N_t: N / N_t, -150 kN: -500 kN}, [N-negative]]
    - [{"N >= 0": "N > 0", -150 kN: 0 kN}, [圧縮-no_case]]
梁の短期せん断:
  given: {Q_L: 120 kN, Q_E: 150 kN, b: 400 mm, D: 800 mm, d_t: 70 mm, f_s: 1.1 N/mm2, p_w: 0.15 %}
  steps:
    - {name: j, formula: 7 / 8 * (D - d_t)}
    - {name: Δp, formula: p_w - 0.2 %}
    - {name: Q_a, formula: b * j * (1.5 * f_s + 0.5 * 295 N/mm2 * Δp), unit: kN}
    - {name: せん断, check: (Q_L + 1.5 * Q_E) / Q_a <= 1}
  errors:
    - [{150 kN: -250 kN}, [Q_E-negative]]
    - [{70 mm: 70 m}, [せん断-sign]]
    - [{150 kN: -250 kN, (Q_L + 1.5 * Q_E): abs(Q_L + 1.5 * Q_E)}, [Q_E-negative]]
梁の端部と中央:
  given: {M_l: -180 kN*m, M_c: 110 kN*m, M_r: -150 kN*m, M_a: 200 kN*m}
  steps:
    - {name: M, formula: "max(abs(M_l), abs(M_c), abs(M_r))"}
    - {name: 曲げ, check: M <= M_a}
  errors:
    - [{abs(M_l): M_l, -180 kN: -280 kN}, [M_l-negative]]
必要鉄筋量:
  given: {Q: 60 kN, Q_c: 300 kN, f_t: 295 N/mm2, a_min: 143 mm2}
  steps:
    - {name: a_req, formula: (Q - Q_c) / f_t, unit: mm2}
    - {name: 鉄筋, check: "max(a_req, a_min) <= 254 mm2"}
アンカーボルト:
  given: {M: 20 kN*m, d: 400 mm, N: 400 kN, Q: 30 kN, T_a: 90 kN, Q_a: 50 kN}
  steps:
    - {name: T, formula: M / d - N / 2, unit: kN}
    - {name: せん断, check: Q <= Q_a}
    - {heading: 引張が生じる場合, when: T > 0}
    - {name: 引張, check: T <= T_a}
    - {name: 組合せ, check: (T / T_a)^2 + (Q / Q_a)^2 <= 1}
  errors:
    - [{400 kN: -100 kN}, NG]
設備機器のアンカー:
  masses: true
  given: {m: 850 kg, K_H: 1.5, h_G: 900 mm, l: 1200 mm, l_G: 550 mm, T_a: 6.7 kN}
  steps:
    - {name: W, formula: m * g, unit: kN}
    - {name: R_b, formula: (K_H * W * h_G - (1 - K_H / 2) * W * l_G) / (l * 2)}
    - {name: 質量, condition: m <= 1 t}
    - {name: 引抜, check: R_b <= T_a}
  errors:
    - [{m * g: m * 9.8}, refused]
    - [{m * g: m}, refused]
    - [{850 kg: 850 t}, NG]
質量の数値で書いた式:
  masses: true
  given: {m: 2 t, z: -3 m, z_w: 1 m}
  steps:
    - {name: W, formula: m * 9.8, in: {m: t}, unit: kN}
    - {name: 重量, when: z < z_w, check: W <= 25 kN}
  errors:
    - [{"unit: kN": "unit: N"}, [W-other_force]]
    - [{m * 9.8: m * 1.5}, [W-other_force]]
重量で書いた機器:
  given: {W: 850 kg, K_H: 1.5, Q_a: 15 kN}
  steps:
    - {name: Q, formula: K_H * W, unit: kN}
    - {name: せん断, check: Q <= Q_a}
  errors:
    - [{K_H * W: K_H * W * g}, refused]
プレストレス:
  given: {P: 1200 kN, A: 0.24 m2, Z: 0.032 m3, e: 200 mm, M: 380 kN*m, f_t: 1.8 N/mm2, f_c: 12 N/mm2}
  steps:
    - {name: σ_p, formula: -P / A - P * e / Z, unit: N/mm2}
    - {name: σ, formula: σ_p + M / Z}
    - {name: 下縁, check: -f_c <= σ <= f_t}
    - {name: 引張, check: σ <= f_t}
偏心率:
  given: {K_1: 100 kN/mm, K_2: 120 kN/mm, x_1: -6 m, x_2: 6 m, x_g: -0.3 m}
  steps:
    - {name: x_s, formula: (K_1 * x_1 + K_2 * x_2) / (K_1 + K_2)}
    - {name: r_e, formula: sqrt((K_1 * (x_1 - x_s)^2 + K_2 * (x_2 - x_s)^2) / (K_1 + K_2))}
    - {name: 偏心率, check: abs(x_s - x_g) / r_e <= 0.15}
  errors:
    - [{abs(x_s - x_g): (x_g - x_s), -0.3 m: -0.9 m}, [偏心率-sign]]
独立基礎の適用条件:
  given: {N: 600 kN, M: -90 kN*m, L: 2 m, f_e: 250 kN/m2}
  steps:
    - {name: e, formula: abs(M) / N}
    - {name: 核内, condition: e <= L / 6}
    - {name: 接地圧, check: N / L^2 * (1 + 6 * e / L) <= f_e}
  errors:
    - [{abs(M): M}, []]
    - [{abs(M): M, -90 kN: -300 kN}, [M-negative]]
表の補間:
  given: {φ: 33, φ_0: 36, φ_1: 32, N_0: 44.4, N_1: 22.0}
  steps:
    - {name: N_γ, formula: N_0 + (N_1 - N_0) / (φ_1 - φ_0) * (φ - φ_0)}
    - {name: 係数, check: N_γ >= 20}
圧密沈下:
  given: {C_c: 0.5, e_0: 1.6, H: 4 m, p_0: 80 kN/m2, Δp: 10 kN/m2}
  steps:
    - {name: S, formula: C_c * H / (1 + e_0) * log10((p_0 + Δp) / p_0), unit: mm}
    - {name: 沈下, check: S <= 100 mm}
  errors:
    - [{log10: log}, [log-base]]
    - [{(p_0 + Δp) / p_0: p_0 / (p_0 + Δp), 10 kN: 60 kN}, [沈下-sign]]
杭の軸力:
  given: {N_L: 800 kN, N_E: -500 kN, R_a: 1400 kN, R_t: 200 kN}
  steps:
    - {name: 押込み, check: N_L + abs(N_E) <= R_a}
    - {name: N_min, formula: N_L - abs(N_E)}
    - {name: 引抜き, check: N_min >= -R_t}
  errors:
    - [{N_L - abs(N_E): N_L - N_E, 800 kN: 200 kN}, [N_E-negative]]
浮上りの有無:
  given: {N_L: 300 kN, N_E: -200 kN}
  steps:
    - {name: 浮上り, check: N_L - abs(N_E) >= 0}
  errors:
    - [{abs(N_E): N_E, -200 kN: -400 kN}, [N_E-negative]]
温度応力:
  given: {E: 205000 N/mm2, α: 1.2e-5, ΔT: -30, σ_L: 100 N/mm2, f_t: 235 N/mm2}
  steps:
    - {name: σ_T, formula: -E * α * ΔT}
    - {name: 引張, check: σ_L + σ_T <= f_t}
有効幅の接地圧:  # 500 / (0.8 × 2) = 312.5
  given: {N: 500 kN, e: -0.6 m, B: 2 m, q_a: 320 kN/m2}
  steps:
    - {name: B_e, formula: B - 2 * abs(e)}
    - {name: 支持, check: N / (B_e * B) <= q_a}
  errors:
    - [{320 kN: 310 kN}, NG]
    - [{abs(e): e, 320 kN: 310 kN}, [e-negative]]
偏心の和:
  given: {N: 500 kN, e: -0.3 m, e_0: 0.1 m}
  steps:
    - {name: M, formula: N * (abs(e) + e_0)}
    - {name: 曲げ, check: abs(M) <= 210 kN*m}
  errors:
    - [{abs(e): e, 210 kN: 150 kN}, [e-negative]]
杭の長さ:
  given: {杭頭: -1.5 m, 先端: -20 m, GL: 0.5 m, z: -2 m}
  steps:
    - {name: 杭長, check: 杭頭 - 先端 <= 19 m}
    - {name: 根入れ, check: GL - z >= 2 m}
有効面積:
  given: {N: 500 kN, e: 0.5 m, B: 2 m, L: 2.1 m, q_a: 2000 kN/m2}
  steps:
    - {name: B_e, formula: B - 2 * e}
    - {name: A, formula: (B - 2 * e) * (L - 2 * e)}
    - {name: 支持, check: N <= A * q_a}
  errors:
    - [{0.5 m: 1.4 m}, [A-factors]]
    - [{0.5 m: 1.4 m, (L -: (B -}, [A-factors]]
    - [{0.5 m: 1.4 m, " * (L - 2 * e)": ^2}, [A-factors]]
    - [{0.5 m: 1.4 m, (B - 2 * e) * (L - 2 * e): B_e^2}, [A-factors]]
    - [{0.5 m: 1.4 m, (B - 2 * e) * (L - 2 * e): B_e * B_e}, [A-factors]]
    - [{0.5 m: 1400 mm, (B - 2 * e) * (L - 2 * e): B_e^2}, [A-factors]]
断面の相乗モーメント:
  given: {A: 10 cm2, x: 2 cm, y: 1 cm, x_g: 5 cm, y_g: 4 cm, t: 1 cm, c: 3 cm}
  steps:
    - {name: I_xy, formula: A * (x - x_g) * (y - y_g)}
    - {name: I, formula: A * (t / 2 - c)^2}
    - {name: 剛性, check: I + I_xy >= 100 cm4}
両端固定梁の振動:  # 4.73² / (2π × 8²) × √(2e7 / 500) = 11.13 Hz
  masses: true
  given: {EI: 20000 kN*m2, m: 500 kg/m, L: 8 m, lam: 4.73}
  steps:
    - {name: f, formula: lam^2 / (2 * pi * L^2) * sqrt(EI / m), unit: Hz}
    - {name: 振動数, check: f >= 11.1 Hz}
  errors:
    - [{11.1 Hz: 11.2 Hz}, NG]
    - [{(2 * pi * L^2): L^2}, [f-hertz]]
    - [{(2 * pi * L^2): L^2, "4.73": "7.853"}, [f-hertz]]
    - [{lam^2 / (2 * pi * L^2): (lam / L)^2, "4.73": "3.927"}, [f-hertz]]
引抜きの生じない柱:
  given: {NL: 800 kN, NE: 500 kN, Rt: 200 kN}
  steps:
    - {name: T, formula: NE - NL}
    - {name: c1, check: T <= Rt}
    - {name: c2, check: (NE - NL) / 2 / (0.5 * Rt) <= 1}
  errors:
    - [{500 kN: 1100 kN}, NG]
    - [{500 kN: 1100 kN, NE - NL: NL - NE}, [c1-sign, c2-sign]]
    - [{500 kN: -1100 kN}, [c1-sign, c2-sign]]
引張の生じない縁:
  given: {P: 1000 kN, A: 0.2 m2, M: 80 kN*m, Z: 0.02 m3}
  steps:
    - {name: st, formula: M / Z - P / A, unit: N/mm2}
    - {name: c, check: st <= 0.5 N/mm2}
  errors:
    - [{80 kN: -80 kN}, [c-sign]]
    - [{80 kN: 160 kN, M / Z - P / A: P / A - M / Z}, [c-sign]]
向きによらない差:
  given: {Q_1: 100 kN, Q_2: 400 kN, Q_a: 350 kN}
  steps:
    - {name: せん断, check: abs(Q_1 - Q_2) <= Q_a}
  errors:
    - [{abs(Q_1 - Q_2): Q_1 - Q_2, 350 kN: 250 kN}, [せん断-sign]]
荷重の重心:  # (300 − 250) / 550 = 0.09 m
  given: {P_1: 300 kN, P_2: 250 kN, x_1: 1 m, x_2: -1 m}
  steps:
    - {name: M_2, formula: P_2 * x_2}
    - {name: e, formula: (P_1 * x_1 + M_2) / (P_1 + P_2)}
    - {name: 偏心, check: e <= 0.3 m}
  errors:
    - [{"x_2: -1 m": "x_2: -3 m"}, [偏心-sign]]
    - [{"x_2: -1 m": "x_2: 1 m", 250 kN: -250 kN, e <= 0.3 m: P_1 * x_1 + M_2 <= 100 kN*m}, [P_2-negative]]
