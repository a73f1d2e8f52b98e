import type { JSX } from "preact";
import { quickSampling } from "../engine/one-period";
import { Task } from "../engine/task";
import { say } from "../state/channel";
import { number } from "../text/format";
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

/** The end of the answer's sentence, where the user has given their own agents. */
export function CapacityText(): JSX.Element {
  const found = capacity.current;
  return (
    <span aria-busy={capacity.state.value === "busy"}>
      {found && say`, and meet the goal up to ${mostText(found.calls)} calls`}
    </span>
  );
}
