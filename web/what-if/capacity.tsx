import type { JSX } from "preact";
import { quickSampling } from "../engine/one-period";
import { Task } from "../engine/task";
import { say } from "../state/channel";
import { brief, number } from "../text/format";
import { answer, answered } from "./answer";

const capacity = new Task(
  () => (answer.current && answer.latest.value?.request.scenario.agents !== undefined ? answered.value : undefined),
  ({ scenario, goal, effort }, { engine }) => engine.capacity(scenario, goal, quickSampling(effort)),
);

/** Rounded down, so that the figure shown meets the goal. */
export function mostText(calls: number): string {
  const digits = calls < 100 ? 1 : 0;
  return number(Math.floor(calls * 10 ** digits) / 10 ** digits, digits);
}

/** What the user's own agents can take, if they have given any. */
export function CapacityText(): JSX.Element {
  const [found, asked] = [capacity.current, answered.value];
  if (!found || !asked) return <span aria-busy={capacity.state.value === "busy"} />;
  return (
    <p class="subfinding">
      At the goal, your {number(found.agents)} can take a forecast of <b>{say`${mostText(found.calls)} calls`}</b> in{" "}
      {brief(asked.scenario.periodMinutes)} minutes.
    </p>
  );
}
