format: 1
language: ja
project: {title: 形式1の保存見本, date: 2026-12-20}
sheets:
  - id: F1
    kind: pile_foundation
    ground: {boring: archived.xml}
    lateral: {total_shear: 20 tf}
    columns: archived.csv
    piles:
      - id: P1
        method: driven
        head_depth: 1 m
        segments:
          - {id: all, section: CPRC-400-III, length: 12 m}
