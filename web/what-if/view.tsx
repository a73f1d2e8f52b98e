import type { Staffing, Step } from "busyness-calculator";
import type { ComponentChildren, JSX } from "preact";
import { same } from "../engine/same";
import { say } from "../state/channel";
import { number, outcomeText, share } from "../text/format";
import type { LeadFigure } from "../ui/answer";
import { Answer } from "../ui/answer";
import { WithDoubts } from "../ui/doubts";
import { Result } from "../ui/status";
import { Steps } from "../ui/steps";
import { answer, chosenTeam, emailAnswer, firstNeed } from "./answer";
import { CapacityText, mostText } from "./capacity";
import { whatIfCautions } from "./cautions";
import type { Question } from "./state";
import { basis, inputs, question } from "./state";

interface Props {
  /** These come a moment after the answer. */
  actions: ComponentChildren;
  children: ComponentChildren;
}

interface NeedProps extends Props {
  question: Question;
  need: Pick<Staffing, "agents" | "scheduled">;
  steps: Step[];
  /** Of the user's own agents, or else of those who are needed. */
  service: number;
}

function Need({ question: { scenario, goal }, need, steps, service, actions, children }: NeedProps): JSX.Element {
  const figures: LeadFigure[] = [
    [number(need.agents), "on the phones"],
    [number(need.scheduled), "scheduled"],
  ];
  const outcome = (
    <>
      <b class="error">{share(service)}</b> {outcomeText(goal.measure, scenario.targetSeconds)}
    </>
  );
  return (
    <Answer figures={figures} actions={actions} steps={<Steps steps={steps} measure={goal.measure} />}>
      {scenario.agents === undefined
        ? "With them, expect"
        : say`Your ${number(scenario.agents)} on the phones would get`}{" "}
      {outcome}
      {children}.
    </Answer>
  );
}

function WhatIfAnswer({ actions }: Pick<Props, "actions">): JSX.Element {
  if (inputs.isEmail) {
    const daily = emailAnswer.latest.value;
    return (
      <Result task={emailAnswer} label="Calculating">
        {daily && (
          <Need
            question={daily.request}
            need={daily.result}
            steps={daily.result.steps}
            service={chosenTeam(daily).service}
            actions={actions}
          >
            {daily.result.capacity !== null &&
              `, and meet the goal up to ${mostText(daily.result.capacity)} emails a day`}
          </Need>
        )}
      </Result>
    );
  }
  const [latest, first] = [answer.latest.value, firstNeed.value];
  if (!latest && first && answer.state.value === "busy" && same(first.question, question.value)) {
    // The service of the user's own agents comes with the whole answer.
    const asked = { ...first.question, scenario: { ...first.question.scenario, agents: undefined } };
    return (
      <div class="result" aria-busy="true">
        <Need {...first.need} question={asked} service={first.need.need[asked.goal.measure]} actions={actions}>
          {null}
        </Need>
      </div>
    );
  }
  const { request, result } = latest ?? {};
  return (
    <Result task={answer} label="Calculating">
      {request && result && (
        <Need
          {...result}
          question={request}
          service={
            (request.scenario.agents === undefined ? result.need : result.compared.withError)[request.goal.measure]
          }
          actions={actions}
        >
          <CapacityText />
        </Need>
      )}
    </Result>
  );
}

export function WhatIfView({ actions, sidebar, children }: Props & { sidebar: ComponentChildren }): JSX.Element {
  return (
    <WithDoubts basis={basis.value} cautions={whatIfCautions()}>
      <div class="split typed-first" aria-busy={!children}>
        <div class="results">
          <WhatIfAnswer actions={actions} />
          {children}
        </div>
        {sidebar}
      </div>
    </WithDoubts>
  );
}
