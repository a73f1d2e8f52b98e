import type { Distribution, ShortRuns } from "busyness-calculator";
import type { JSX } from "preact";
import { say } from "../state/channel";
import { aChanceOf, given, measureLabel, number, percent, share } from "../text/format";
import { colours } from "../ui/chart";
import { Histogram } from "../ui/histogram";
import { MaybeStale, Problem, Working } from "../ui/status";
import type { Staffed } from "./answer";
import { type Approximations, approximations, simulation } from "./risk-tasks";

type Mixture = ShortRuns["normalMixture"];

function splitText({ forecastVariance, processVariance }: Mixture, { scenario }: Staffed): string | false {
  const fromError = forecastVariance / (forecastVariance + processVariance);
  const cause = scenario.absence ? "forecast error and absence" : "forecast error";
  return (
    fromError > 0 &&
    `${percent(fromError)} of the variation between periods comes from ${cause}, and ${percent(1 - fromError)} from chance.`
  );
}

function RiskChart({
  question,
  law,
  simulated,
  approximate: { mixture, missIfExact = 0 } = {},
}: {
  question: Staffed;
  law: Distribution;
  simulated?: ShortRuns["simulation"];
  approximate?: Approximations;
}): JSX.Element {
  const { scenario, goal } = question;
  const miss = law.missChance ?? 0;
  const isAbandon = goal.measure === "abandon";
  const remarks = [
    simulated
      ? `${number(simulated.periods)} simulated periods give ${percent(miss, 1)} ± ${number(200 * (simulated.standardErrors.missChance ?? 0), 1)} points.`
      : "This chance is calculated; a simulation will refine it.",
    mixture && splitText(mixture, question),
    mixture &&
      `The line is the paper’s approximation, which suits long, busy periods. It puts the chance at ${share(mixture.missChance ?? 0)}.`,
    missIfExact > miss + 0.02 &&
      `An exact forecast would miss more often (${share(missIfExact)}). With too few people, only a quiet period meets the goal, and error makes more of those.`,
  ];
  return (
    <Histogram
      title={say`With ${number(scenario.agents)} on the phones, one period tomorrow has ${aChanceOf(miss)} of ${isAbandon ? "going over" : "missing"} ${given(goal.level)}`}
      name="One period"
      axis={`${measureLabel(goal.measure, scenario.targetSeconds)} (exactly 0% and 100% stand apart)`}
      unit="periods"
      bars={{
        label: simulated ? "Simulated periods" : "Calculated",
        colour: scenario.alpha === null ? colours.exact : colours.error,
        bins: law.bins,
      }}
      outline={mixture && { label: "Normal approximation", colour: colours.ink, bins: mixture.bins }}
      level={goal.level}
      missesAbove={isAbandon}
      notes={remarks.filter(Boolean).join(" ")}
    >
      <p class="remark" id="risk">
        In the worst period in 20, {isAbandon ? "abandonment" : "service"} is {share(law.badDay)} or worse.
      </p>
    </Histogram>
  );
}

export function Risk(): JSX.Element {
  // While an input is dragged, the newest approximation is shown with the question that it answers.
  const approximate = approximations.latest.value;
  const last = simulation.latest.value;
  const isSimulated = simulation.current !== undefined || !approximate?.result.finite;
  const question = isSimulated ? last?.request : approximate?.request;
  const law = isSimulated ? last?.result : approximate?.result.finite;
  const isFresh = (isSimulated ? simulation : approximations).isFresh.value;
  return (
    <div class="result risk">
      <Working task={simulation} label="Simulating" />
      <Problem task={simulation.failure.value ? simulation : approximations} />
      {question && law && (
        <MaybeStale isStale={!isFresh}>
          <RiskChart
            question={question}
            law={law}
            simulated={isSimulated ? last?.result : undefined}
            approximate={isSimulated ? simulation.current && approximations.current : approximate?.result}
          />
        </MaybeStale>
      )}
    </div>
  );
}
