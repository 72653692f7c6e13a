# 地盤の見本: 液状化の判定と地盤変位 (架空の地盤)。
# An invented ground, with its liquefaction and its displacement.
format: 1
language: ja            # ja / en
project:
  title: 地盤の評価
  date: 2026-12-20

sheets:
  - id: G1
    kind: ground
    ground:
      water_level: GL-1.5
      liquefaction: {acceleration: 2.0 m/s2, magnitude: 7.5}
      displacement:
        level: 1
        soil: 砂質土
        bedrock: {depth: 16 m, Vs: 400 m/s, unit_weight: 20 kN/m3}
      layers:           # boring: と laboratory: でも与えられます。 / or a boring and a laboratory file
        - {bottom: 1.8 m, soil: 埋土, unit_weight: 17 kN/m3, fines: 30 %}
        - {bottom: 7.5 m, soil: 砂質土, name: 細砂, unit_weight: 18 kN/m3}
        - {bottom: 12.5 m, soil: 粘性土, name: シルト, unit_weight: 16 kN/m3, Vs: 140 m/s}
        - {bottom: 18 m, soil: 礫質土, name: 砂礫, unit_weight: 20 kN/m3, fines: 5 %}
      tests:            # CSV でも与えられます。 / or a CSV file
        - {depth: 1 m, N: 5}
        - {depth: 2 m, N: 6, fines: 18 %}
        - {depth: 3 m, N: 7, fines: 9 %}
        - {depth: 4 m, N: 9, fines: 7 %}
        - {depth: 5 m, N: 11, fines: 6 %}
        - {depth: 6 m, N: 17, fines: 10 %}
        - {depth: 7 m, N: 19, fines: 14 %}
        - {depth: 9 m, N: 3}
        - {depth: 11 m, N: 4}
        - {depth: 13 m, N: 34}
        - {depth: 15 m, N: 46}
        - {depth: 17 m, N: 50/22}
