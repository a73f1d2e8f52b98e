import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { calibrated } from "../centre/calibration";
import { prefersBaseline } from "../centre/error-study";
import { hours } from "../centre/forecast";
import { origin } from "../centre/origin";
import { headlineLevel, isOthersError, type Planned, planTab } from "../centre/plan";
import { planBasis } from "../centre/plan-basis";
import { isChecked, liftsFloor, planInputs } from "../centre/plan-inputs";
import { queueSource } from "../centre/queues";
import { hasForecast, sources } from "../centre/source";
import { whatIfInputs } from "../centre/what-if-inputs";
import { basisOf, listText } from "../state/basis";
import { say } from "../state/channel";
import { brief, count, fte, fteDigits, given, goalText, number, share } from "../text/format";
import { ExportButton, LinkButton, Switch } from "../ui/controls";
import { downloadWorkbook } from "../ui/save";
import { Lead, Steps, stepsInFte, usualName } from "../ui/steps";
import { SheetButtons } from "../ui/table";
import { spanText } from "./words";
import { detailSheet, planWorkbook } from "./workbook";

interface Props {
  planned: Planned;
}

export function Answer({ planned }: Props): JSX.Element {
  const {
    plan: { totals },
    goal,
    isAverageMonth,
  } = planned;
  return (
    <>
      <Lead
        figures={[
          [fte(totals.neededFte), "FTE"],
          [number(totals.neededHours), isAverageMonth ? "hours scheduled a week" : "hours scheduled"],
        ]}
      />
      <Steps steps={stepsInFte(planned)} measure={goal.measure} digits={fteDigits(totals.neededFte)} unit="FTE" />
    </>
  );
}

/** A call log's card shows the patience of its waits alone. */
function patienceRemark(): string | undefined {
  const [fitted, logged] = [calibrated.value?.patienceSeconds, sources.history.queue.value?.summary.patienceSeconds];
  if (
    !fitted ||
    !logged ||
    planInputs.channel.value !== "calls" ||
    planInputs.fields.patienceSeconds.origin.source !== "measured"
  )
    return undefined;
  return `The patience is fitted to the service in your log, whose waits alone give ${number(logged)} s.`;
}

export function Finding({ planned }: Props): JSX.Element {
  const { plan, promised, usual, goal, horizon } = planned;
  const { totals } = plan;
  return (
    <div class="finding">
      <p class="subfinding">
        For {say`${number(totals.calls)} calls`}
        {planned.periods.queue && queueSource.value && ` in ${planned.periods.queue}`}, {spanText(planned)}, with a goal
        of {goalText({ ...goal, level: headlineLevel(goal) }, horizon.targetSeconds)}.{" "}
        {planTab.value === "need" ? "Expect" : "Staffed exactly to this need, you would get"}{" "}
        <b class="error">{share(totals.service)}</b>.
      </p>
      <p class="remark">
        {totals.neededHours > totals.agentHours &&
          say`Of those hours, ${number(totals.agentHours)} are on the phones. `}
        {planTab.value === "need" &&
          `${planInputs.isEmail ? "A plan for the workload alone" : `${usualName(goal.measure)}’s plan`} promises ${share(promised.totals.service)}, and would really give about ${share(usual.totals.service)}. `}
        {patienceRemark()}
      </p>
    </div>
  );
}

/** In periods shorter than this, most of a queue is left over from the period before, which a plan does not see. */
const shortestSoundPeriod = 15;

const judgeOurs = (): void => {
  prefersBaseline.value = true;
};

/** Hang-ups let a plan do with fewer people, but only if callers are as impatient as it takes them to be. */
export function Floor({ planned: { plan, promised, goal } }: Props): JSX.Element | null {
  if (isChecked.value || planInputs.isEmail || goal.measure === "abandon") return null;
  const isHeld = plan.binding.includes("erlangC");
  if (!isHeld && !liftsFloor.value) return null;
  const isBelow = plan.agents.some((agents, i) => agents < (promised.agents[i] ?? 0));
  return (
    <div class="note question">
      <p>
        The model has not been checked on your own service,{" "}
        {isHeld
          ? "so no period gets fewer people than Erlang C."
          : `and ${isBelow ? "some periods get" : "periods may get"} fewer people than Erlang C.`}
        {isHeld && planInputs.channel.value === "calls" && " A history with agents and service level would check it."}
      </p>
      <Switch setting={liftsFloor}>Allow fewer</Switch>
    </div>
  );
}

/** What was typed in What if, where Plan only assumes something else. It moves only on request. */
function TypedElsewhere(): JSX.Element | null {
  if (whatIfInputs.channel.value !== planInputs.channel.value) return null;
  const pairs = (["handleSeconds", "level", "targetSeconds", "targetHours", "concurrency", "shrinkage"] as const)
    .map((name) => ({ there: whatIfInputs.fields[name], here: planInputs.fields[name] }))
    .filter(({ here }) => planInputs.activeFields.includes(here))
    .filter(({ there, here }) => there.isTyped && !there.problem.value && here.origin.source === "assumed")
    .filter(({ there, here }) => (there.optional ?? 0) !== (here.optional ?? 0));
  if (pairs.length === 0) return null;
  const use = (): void =>
    batch(() => {
      for (const { there, here } of pairs) here.entry.value = there.text.value;
    });
  return (
    <p class="note screen-only">
      This plan assumes {listText(basisOf(pairs.map(({ here }) => here)))}. In What if you typed{" "}
      {pairs.map(({ there }) => there.describe()).join(", ")}. <LinkButton onClick={use}>Use that here</LinkButton>
    </p>
  );
}

function useMeasuredHours(): void {
  batch(() => {
    for (const field of hours) field.entry.value = null;
  });
}

/** What the planner should know before they take the number away. */
export function Notes({ planned: { given: before, callsOutside, wearing, periods, days } }: Props): JSX.Element {
  const blank = before.calls.filter(Number.isNaN).length;
  const empty = days.filter(({ totals }) => totals.calls < 1 && totals.agentHours > 0).map(({ name }) => name);
  const source = origin.value === "file" ? sources.forecast : sources.history;
  const file = origin.value === "file" ? source.queue.value : undefined;
  return (
    <>
      <TypedElsewhere />
      {blank > 0 && (
        <p class="note">
          {count(blank, "period")} had no forecast, and {blank === 1 ? "is" : "are"} planned as closed unless you type
          one in.
        </p>
      )}
      {callsOutside >= 0.5 && (
        <p class="note">
          {count(Math.round(callsOutside), say`call`)} would come while you are closed, and{" "}
          {planInputs.isEmail ? "are counted as coming when you next open." : "nobody is planned for them."}{" "}
          {hours.some((field) => field.offer) && (
            <LinkButton onClick={useMeasuredHours}>Use the file’s hours in place of those typed</LinkButton>
          )}
        </p>
      )}
      {empty.length > 0 && !planInputs.isEmail && (
        <p class="note">
          {say`No calls are forecast for ${empty.join(", ")}, so only the minimum staff is planned then.`} You can type
          them into the day’s table under Need.
        </p>
      )}
      {wearing.hours > 0 && (
        <p class="note">
          Occupancy stays over {given(wearing.occupancy)} for {count(wearing.hours, "opening hour")}, which wears people
          out.{" "}
          <LinkButton onClick={() => planInputs.fields.maxOccupancy.set(100 * wearing.occupancy)}>
            Cap it at {given(wearing.occupancy)}
          </LinkButton>
        </p>
      )}
      {periods.minutes < shortestSoundPeriod && !planInputs.isEmail && periods.start && (
        <p class="note">
          Periods of {brief(periods.minutes)} minutes are too short to staff one by one.{" "}
          <LinkButton onClick={() => source.change({ periodMinutes: 30 })}>Sum them to 30 minutes</LinkButton>
        </p>
      )}
      {isOthersError.value && (
        <p class="note">
          {say`These calls`} are forecast here, but the error allowed for is that of your own past forecasts.{" "}
          <LinkButton onClick={judgeOurs}>Use the error of the forecast made here</LinkButton>
        </p>
      )}
      {file && !hasForecast(file) && (
        <p class="note">The file has no forecast column, so its calls are used as the forecast.</p>
      )}
    </>
  );
}

export function Exports({ planned }: Props): JSX.Element {
  return (
    <div class="actions" id="plan-export">
      <ExportButton class="primary" save={() => downloadWorkbook("Plan", planWorkbook(planned, planBasis.value))}>
        Download the plan (xlsx)
      </ExportButton>
      <SheetButtons sheet={() => ({ ...detailSheet(planned), name: "Plan" })} />
    </div>
  );
}
