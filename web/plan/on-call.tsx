import type { JSX } from "preact";
import type { Day } from "../centre/plan";
import { planOn } from "../centre/plan";
import { Task } from "../engine/task";
import { allValid } from "../state/field";
import { count, number, people, percent, signed } from "../text/format";
import { FieldInput } from "../ui/field-input";
import { Fold } from "../ui/fold";
import { figure, sheetOf } from "../ui/sheet";
import { MaybeStale } from "../ui/status";
import { Table } from "../ui/table";
import type { DayProps } from "./day-chart";
import { noticeMinutes, premium, prices, termFields, watchMinutes } from "./prices";
import { DayChoice } from "./time-choices";

export const standbyTask = new Task(
  () => {
    const [planned, priced] = [planOn("cost"), prices()];
    if (!planned || !priced || premium.optional === undefined || !allValid(...termFields)) return undefined;
    const terms = { premium: premium.value, watchMinutes: watchMinutes.value, noticeMinutes: noticeMinutes.value };
    return { planned, prices: priced, terms };
  },
  ({ planned: { horizon, goal, plan }, prices: priced, terms }, { engine, progress }) =>
    engine.onCall(horizon, goal, plan.agents, priced, terms, progress),
  { delayMs: 100 },
);

type Props = NonNullable<typeof standbyTask.latest.value> & { day: Day };

function Rule({ request: { planned }, result, day }: Props): JSX.Element {
  const rule = result.rules[day.index];
  const { labels } = planned.periods;
  if (!rule?.cases.length) return <p class="remark">On {day.name}, nobody is called in.</p>;
  const sheet = sheetOf("Call-in rule", rule.cases, [
    ["Calls so far, at least", ({ calls }) => figure(calls)],
    [
      "Against forecast",
      ({ calls }) => (calls > 0 && rule.forecast > 0 ? signed(calls / rule.forecast - 1, percent) : "any"),
    ],
    ["Call in, scheduled", (each) => figure(each.people)],
  ]);
  return (
    <>
      <p class="remark">
        The rule for {day.name}: at {labels[rule.watchedEnd]}, count the calls so far against a forecast of{" "}
        {number(rule.forecast)}. Those called in start from {labels[rule.firstHelped]}, and are paid only for the
        periods that they work.
      </p>
      <Table title="The call-in rule" sheet={sheet} />
    </>
  );
}

function Split(props: Props): JSX.Element {
  const {
    request: { planned },
    result,
  } = props;
  if (result.standby === 0) return <p class="remark">On these terms, having people on call would save nothing.</p>;
  const periods = planned.days.flatMap((day) => day.periods.map((i) => ({ day, i })));
  const sheet = sheetOf("Fixed and on call", periods, [
    ["Period", ({ day, i }) => `${day.name} ${planned.periods.labels[i]}`],
    ["Fixed, scheduled", ({ i }) => figure(result.fixed[i])],
    ["Called in, on average", ({ i }) => figure(result.flexible[i], 1)],
  ]);
  return (
    <>
      <p class="remark">
        Keep {people(result.standby)} on standby. Schedule {count(Math.round(result.fixedHours), "fixed hour")}, and
        expect to call in {number(result.flexibleHours)} more.
      </p>
      <DayChoice planned={planned} day={props.day} />
      <Rule {...props} />
      <Fold title="The split by period">
        <Table title="Fixed and called in" sheet={sheet} />
      </Fold>
    </>
  );
}

export function OnCall({ day }: DayProps): JSX.Element {
  const latest = standbyTask.latest.value;
  return (
    <Fold title="People on standby" class="section" fields={termFields}>
      <div class="choices wide">
        {termFields.map((field) => (
          <FieldInput key={field.name} field={field} />
        ))}
      </div>
      {premium.optional !== undefined && latest && (
        <MaybeStale isStale={!standbyTask.isFresh.value}>
          <Split {...latest} day={day} />
        </MaybeStale>
      )}
    </Fold>
  );
}
