import type { Fit, History } from "busyness-calculator";
import type { JSX } from "preact";
import { alphaText, clock, number, weekdays } from "../text/format";
import { Chart, colours, exactLine, percentTicks, wholeTicks } from "../ui/chart";
import { areaY, barY, dot, line, rectY, ruleY } from "../ui/lazy";
import { figure, shareCell } from "../ui/sheet";

type Range = Fit["ranges"][number];

function Scatter({ fit, history }: { fit: Fit; history: History }): JSX.Element {
  const stride = Math.ceil(history.actual.length / 2500) | 1;
  const points = Array.from({ length: Math.ceil(history.actual.length / stride) }, (_, i) => ({
    x: history.forecast[i * stride] ?? 0,
    y: history.actual[i * stride] ?? 0,
  })).filter(({ x, y }) => x >= (fit.ranges[0]?.forecast ?? 0) && y >= 0);
  const band = (key: "model" | "poisson") => ({
    x: "forecast",
    y1: (range: Range) => range[key][0],
    y2: (range: Range) => range[key][1],
  });
  return (
    <Chart
      title={
        fit.alpha === null
          ? "Actual calls stay within the range that chance allows"
          : "Actual calls spread wider than chance allows"
      }
      name="Actual against forecast"
      legend={[
        { label: "90% range with forecast error", colour: colours.error, mark: "bar" },
        { label: "90% range if exact", colour: colours.exact, mark: "bar" },
        { label: stride > 1 ? `One period in ${stride}` : "A period", colour: colours.ink, mark: "dot" },
      ]}
      draw={() => ({
        x: { label: "Forecast calls", ticks: 6 },
        y: { label: "Actual calls" },
        marks: [
          areaY(fit.ranges, { ...band("model"), fill: colours.error, fillOpacity: 0.3 }),
          dot(points, { x: "x", y: "y", fill: colours.ink, fillOpacity: 0.35, r: 1.2 }),
          areaY(fit.ranges, { ...band("poisson"), fill: colours.exact, fillOpacity: 0.55 }),
        ],
      })}
      numbers={() => ({
        columns: ["Forecast", "Exact: from", "Exact: to", "With error: from", "With error: to"],
        rows: fit.ranges.map((range) => [
          figure(range.forecast, 1),
          ...[...range.poisson, ...range.model].map((calls) => figure(calls)),
        ]),
      })}
    />
  );
}

function ZHistogram({ fit }: { fit: Fit }): JSX.Element {
  const rejected = fit.slots.filter((slot) => slot.rejected).length;
  return (
    <Chart
      title={
        fit.alpha === null
          ? "The misses follow the bell that an exact forecast would give"
          : "The misses are wider than the bell that an exact forecast would give"
      }
      name="Z values"
      legend={[
        { label: "Your periods", colour: colours.error, mark: "bar" },
        { label: "Standard normal", colour: colours.exact, mark: "dashed" },
      ]}
      draw={() => ({
        x: { label: "Z = (actual − forecast) / √forecast" },
        y: { label: "Share of periods", tickFormat: percentTicks },
        marks: [
          rectY(fit.zBins, { x1: "from", x2: "to", y: "share", fill: colours.error, fillOpacity: 0.7, insetLeft: 0.5 }),
          line(fit.zBins, {
            x: (bin: Fit["zBins"][number]) => (bin.from + bin.to) / 2,
            y: "normalShare",
            curve: "monotone-x",
            ...exactLine,
          }),
          ruleY([0]),
        ],
      })}
      numbers={() => ({
        columns: ["From", "To", "Your periods", "Standard normal"],
        rows: fit.zBins.map((bin) => [
          figure(bin.from, 2),
          figure(bin.to, 2),
          shareCell(bin.share, 2),
          shareCell(bin.normalShare, 2),
        ]),
      })}
    >
      <p class="remark">
        The paper’s Figure 1; the end bars hold everything beyond them.{" "}
        {fit.slots.length > 0 &&
          `Its test at the 99% level rejects an exact forecast for ${number(rejected)} of ${number(fit.slots.length)} periods of the week.`}
      </p>
    </Chart>
  );
}

const alphaEdges = [2, 5, 10, 20, 50, 100, 200, 500];

function AlphaBySlot({ fit }: { fit: Fit }): JSX.Element {
  const bars = [...alphaEdges, Infinity].map((to, i) => ({
    label: to === Infinity ? "More" : `≤${to}`,
    slots: fit.slots.filter(({ alpha }) => (alpha ?? Infinity) <= to && (alpha ?? Infinity) > (alphaEdges[i - 1] ?? 0))
      .length,
  }));
  const commonest = bars.reduce((a, b) => (b.slots > a.slots ? b : a));
  const upper = alphaEdges[bars.indexOf(commonest)];
  return (
    <Chart
      title={`Taken one at a time, the week’s periods most often have α ${upper ? `between ${alphaEdges[bars.indexOf(commonest) - 1] ?? 0} and ${upper}` : "above 500"}`}
      name="Alpha by period of the week"
      legend={[{ label: "Periods of the week", colour: colours.error, mark: "bar" }]}
      draw={() => ({
        x: { label: "α (lower means more error)", domain: bars.map((bar) => bar.label) },
        y: { label: "Periods", tickFormat: wholeTicks },
        marks: [barY(bars, { x: "label", y: "slots", fill: colours.error, fillOpacity: 0.7 }), ruleY([0])],
      })}
      numbers={() => ({
        columns: ["Period", "Weeks", "α", "S", "Exact forecast"],
        rows: fit.slots.map((slot) => [
          `${weekdays[slot.weekday]} ${clock(60_000 * slot.minute)}`,
          figure(slot.periods),
          figure(slot.alpha, 1, "∞"),
          figure(slot.s, 2),
          slot.rejected ? "rejected" : "possible",
        ]),
      })}
    >
      <p class="remark">The paper’s Figure 2, by the method of moments.</p>
    </Chart>
  );
}

export function PaperFit({ fit, history }: { fit: Fit; history: History }): JSX.Element {
  return (
    <>
      <p class="remark">
        The paper’s fit gives α = {alphaText(fit.alpha)} by likelihood (95% interval{" "}
        {fit.alphaInterval.map(alphaText).join(" to ")}), and α = {alphaText(fit.alphaMoments)} by moments. It counts a
        quiet period as much as a busy one, and a few wild days sway it, so plans use the figure at the top of this
        page. {fit.slots.length === 0 && "An α for each period of the week needs dates from two weeks or more."}
      </p>
      <div class="pair">
        <Scatter fit={fit} history={history} />
        <ZHistogram fit={fit} />
        {fit.slots.length > 0 && <AlphaBySlot fit={fit} />}
      </div>
    </>
  );
}
