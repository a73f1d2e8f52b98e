import { signal } from "@preact/signals";
import type { Comparison } from "busyness-calculator";
import type { JSX } from "preact";
import { type Study, study } from "../centre/error-study";
import { freshPlan } from "../centre/plan";
import { Task } from "../engine/task";
import { view } from "../state/view";
import { count, fte, percent } from "../text/format";
import { Fold } from "../ui/fold";

const showsComparison = signal(false);
const entrants = ["theirs", "ours", "blend"] as const;

/** The plan's FTE under each forecast's error. */
const worth = new Task(
  () => {
    const [comparison, planned] = [study.value?.comparison, freshPlan.value];
    return showsComparison.value && view.value === "forecastError" && comparison && planned
      ? { comparison, horizon: planned.horizon, goal: planned.goal }
      : undefined;
  },
  ({ comparison, horizon, goal }, { engine }) =>
    Promise.all(
      entrants.map(async (name) => {
        const under = { ...horizon, alpha: comparison[name].alpha, tail: undefined, addedVariance: undefined };
        return (await engine.plan(under, goal)).totals.neededFte;
      }),
    ),
);

const findings: Record<Comparison["best"], string> = {
  theirs: "Your forecast did better than one made here, and no blend beat it",
  ours: "A forecast made here did better than yours, and no blend beat it",
  blend: "A blend of your forecast and one made here beat both",
  unclear: "There is no clear winner between your forecast, one made here and a blend",
};

function worthText([theirs = 0, ...others]: number[]): string {
  const [ours, blend] = others.map((other) => {
    const gap = Math.abs(theirs - other);
    return gap < 0.05 ? "the same FTE" : `${fte(gap, 0)} FTE ${other < theirs ? "fewer" : "more"}`;
  });
  return `Against yours, the error of the one made here would take ${ours}, and the blend’s ${blend}.`;
}

/** The user's own forecast beside ours. Theirs stays the one that plans use until they choose otherwise. */
export function ForecastComparison({ study: { comparison } }: { study: Study }): JSX.Element | null {
  if (!comparison) return null;
  const [theirs, ours, blend] = entrants.map((name) => percent(comparison[name].wape, 1));
  return (
    <Fold title={findings[comparison.best]} class="section" open={showsComparison}>
      <p id="contest" class="remark" aria-busy={worth.isPending.value}>
        On the same {count(comparison.days, "day")}, WAPE was {theirs} for yours, {ours} for one made here{" "}
        {count(comparison.leadDays, "day")} ahead, and {blend} for a blend. {worth.current && worthText(worth.current)}
      </p>
    </Fold>
  );
}
