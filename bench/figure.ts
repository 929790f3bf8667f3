/** One measurement beside its baseline, both from the same run. */
export interface Figure {
  work: string;
  unit: string;
  value: number;
  baseline: { name: string; value: number };
  target: Target;
  /** A second reading that helps to judge the first. */
  aside?: string;
}

/** A bound on the value: as a multiple of the baseline, or as what it adds to the baseline. */
export type Target = { atLeast: number } | { atMost: number } | { within: number };

/** Picks the usual size, the one for `--quick`, or the one for `--large` where there is one. */
export type Scale = (usual: number, quick: number, large?: number) => number;

export type Row = (scale: Scale) => AsyncIterable<Figure>;

export function isMet({ value, baseline, target }: Figure): boolean {
  if ("atLeast" in target) return value >= baseline.value * target.atLeast;
  return value <= ("atMost" in target ? baseline.value * target.atMost : baseline.value + target.within);
}

export const rounded = (value: number): string => value.toLocaleString("en", { maximumSignificantDigits: 3 });

export const tableHead = [
  "| Row | Work | Measured | Baseline | Against it | Target | |",
  "| --- | --- | --- | --- | --- | --- | --- |",
];

export function tableRow(row: string, figure: Figure): string {
  const { work, unit, value, baseline, target, aside } = figure;
  const amount = (number: number): string => `${rounded(number)} ${unit}`;
  const against =
    "within" in target
      ? [
          `${value < baseline.value ? "" : "+"}${amount(value - baseline.value)}`,
          `+${amount(target.within)} at most`,
        ]
      : [
          `${(value / baseline.value).toFixed(2)}×`,
          "atLeast" in target ? `${target.atLeast}× or more` : `${target.atMost}× at most`,
        ];
  const cells = [
    row && `\`${row}\``,
    work,
    amount(value) + (aside ? ` (${aside})` : ""),
    `${amount(baseline.value)}, ${baseline.name}`,
    ...against,
    isMet(figure) ? "met" : "**missed**",
  ];
  return `| ${cells.join(" | ")} |`;
}
