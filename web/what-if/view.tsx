import type { Measure, Staffing, Step } from "busyness-calculator";
import type { ComponentChildren, JSX } from "preact";
import { same } from "../engine/same";
import { assumedText } from "../state/basis";
import { number } from "../text/format";
import { Assumed } from "../ui/standing";
import { Result } from "../ui/status";
import { Lead, Steps } from "../ui/steps";
import { answer, emailAnswer, firstNeed } from "./answer";
import { basis, inputs, question } from "./state";

function Need({
  need,
  steps,
  measure,
}: {
  need: Pick<Staffing, "agents" | "scheduled">;
  steps: Step[];
  measure: Measure;
}): JSX.Element {
  return (
    <>
      <Lead
        figures={[
          [number(need.agents), "on the phones"],
          [number(need.scheduled), "scheduled"],
        ]}
      />
      <Steps steps={steps} measure={measure} />
    </>
  );
}

function Answer(): JSX.Element {
  if (inputs.isEmail) {
    const daily = emailAnswer.latest.value?.result;
    return (
      <Result task={emailAnswer} label="Calculating">
        {daily && <Need need={daily} steps={daily.steps} measure="answered" />}
      </Result>
    );
  }
  const [latest, first] = [answer.latest.value, firstNeed.value];
  if (!latest && first && answer.state.value === "busy" && same(first.question, question.value))
    return (
      <div aria-busy="true">
        <Need {...first.need} measure={first.question.goal.measure} />
      </div>
    );
  return (
    <Result task={answer} label="Calculating">
      {latest && <Need {...latest.result} measure={latest.request.goal.measure} />}
    </Result>
  );
}

/** The children are its details, which come a moment after the answer. */
export function WhatIfView({ children }: { children: ComponentChildren }): JSX.Element {
  return (
    <Assumed.Provider value={assumedText(basis.value)}>
      <div class="split" aria-busy={!children}>
        <div class="answer">
          <Answer />
        </div>
        {children}
      </div>
    </Assumed.Provider>
  );
}
