/** One of each kind that is drawn. Each has 茶 in a label. */
export const diagramSamples = {
  flowchart: "flowchart LR\n  A[烧水] -->|95 °C| B{茶?}\n  B --> C(Pour)\n  B --> A",
  sequence: "sequenceDiagram\n  Ann->>Bo: 茶?\n  Bo-->>Ann: Yes\n  Note over Ann,Bo: Five minutes",
  class: "classDiagram\n  Drink <|-- Tea : 茶\n  Tea : +steep()",
  state: "stateDiagram-v2\n  [*] --> Dry\n  Dry --> Wet : 茶\n  Wet --> [*]",
  er: 'erDiagram\n  POT ||--o{ CUP : "茶"',
  gantt: "gantt\n  dateFormat YYYY-MM-DD\n  section 茶\n  Pick :a, 2024-04-01, 5d\n  Dry :after a, 3d",
  pie: 'pie title 茶\n  "Green" : 60\n  "Black" : 40',
  git: 'gitGraph\n  commit id: "茶"\n  branch milk\n  commit\n  checkout main\n  merge milk',
  mindmap: "mindmap\n  root((茶))\n    Green\n    Black\n      Assam",
  timeline: "timeline\n  title 茶\n  760 : A book\n  1610 : Amsterdam",
  journey: "journey\n  title 茶\n  section Morning\n    Boil: 3: Ann\n    Drink: 5: Ann",
  quadrant:
    "quadrantChart\n  title 茶\n  x-axis Weak --> Strong\n  y-axis Cheap --> Dear\n  Assam: [0.8, 0.3]",
  xy: 'xychart-beta\n  title "茶"\n  x-axis [Mon, Tue, Wed]\n  bar [2, 5, 3]',
};
