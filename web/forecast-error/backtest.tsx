import type { Backtest, Verdict } from "busyness-calculator";
import type { JSX } from "preact";
import { count, longDay, percent } from "../text/format";
import { Chart, colours, errorLine, exactLine, goalRule, percentTicks } from "../ui/chart";
import { dot, line } from "../ui/lazy";
import { shareCell } from "../ui/sheet";

const verdicts: Record<Verdict, (what: string) => string> = {
  holds: (what) => `For ${what}, the model held.`,
  tooNarrow: (what) => `For ${what}, the model failed: its ranges were too narrow, so it understates your risk.`,
  tooWide: (what) =>
    `For ${what}, the model’s ranges were too wide, so it overstates your risk. Unusual days can cause this.`,
  tooLittleData: (what) => `For ${what}, there is too little data to tell whether the model holds.`,
};

const cases = [
  { facet: "Periods", model: "periodCoverage", usual: "poissonPeriodCoverage" },
  { facet: "Day totals", model: "dayCoverage", usual: "poissonDayCoverage" },
] as const;

export function Proof({ backtest }: { backtest: Backtest }): JSX.Element {
  const points = cases.flatMap(({ facet, model, usual }) =>
    backtest.levels.map((at) => ({
      facet,
      level: at.level,
      model: at[model],
      usual: at[usual],
      widened: facet === "Periods" ? at.widenedCoverage : null,
    })),
  );
  const place = { fx: "facet", x: "level" };
  const { periodVerdict, dayVerdict } = backtest;
  const widening = backtest.levels.find(({ level }) => level === 0.9)?.widening ?? 1;
  const verdict = backtest.widenedModel
    ? `For periods, the ranges were too narrow, so the error above is widened by ${percent(widening - 1)}. ${verdicts[dayVerdict]("day totals")}`
    : periodVerdict === dayVerdict
      ? verdicts[dayVerdict]("periods and for day totals")
      : `${verdicts[periodVerdict]("periods")} ${verdicts[dayVerdict]("day totals")}`;
  return (
    <Chart
      title={`On unseen days, the 90% range held ${percent(backtest.periodCoverage)} of periods`}
      name="Backtest"
      legend={[
        { label: "With forecast error", colour: colours.error, mark: "line" },
        { label: "Forecast taken as exact (Poisson)", colour: colours.exact, mark: "dashed" },
        { label: "As promised", colour: colours.ink, mark: "dashed" },
      ]}
      draw={() => ({
        marginTop: 44,
        height: 240,
        fx: { label: null, domain: cases.map((each) => each.facet), padding: 0.12 },
        x: { label: "Promised", ticks: [0.5, 0.8, 0.99], tickFormat: percentTicks, inset: 10 },
        y: { label: "Fell inside the range", domain: [0, 1], tickFormat: percentTicks },
        marks: [
          line(points, { ...place, y: "level", ...goalRule, strokeWidth: 1 }),
          line(points, { ...place, y: "usual", ...exactLine }),
          line(points, { ...place, y: "model", ...errorLine }),
          dot(points, { ...place, y: "usual", fill: colours.exact }),
          dot(points, { ...place, y: "model", fill: colours.error }),
        ],
      })}
      numbers={() => ({
        columns: [
          "Of",
          "Range",
          "With forecast error",
          "Forecast taken as exact",
          "Widened by what earlier days showed",
        ],
        rows: points.map((point) => [
          point.facet,
          shareCell(point.level, 0),
          shareCell(point.model),
          shareCell(point.usual),
          shareCell(point.widened),
        ]),
      })}
      notes={`It was judged on ${count(backtest.days, "day")} from ${longDay(backtest.firstDay)}, each time fitted to earlier days only. With the forecast taken as exact, the range held ${percent(backtest.poissonPeriodCoverage)} of periods. Of day totals, the two held ${percent(backtest.dayCoverage)} and ${percent(backtest.poissonDayCoverage)}.`}
    >
      <p class="remark">{verdict}</p>
    </Chart>
  );
}
