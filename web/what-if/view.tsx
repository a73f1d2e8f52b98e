import type { JSX } from "preact";
import type { CentreInputs } from "../centre/inputs";
import { planInputs } from "../centre/plan-inputs";
import { assumedText } from "../state/basis";
import { remember } from "../state/kept";
import { announce } from "../state/message";
import { Assumptions, Cautions, Grounds } from "../ui/assumptions";
import { Assumed } from "../ui/standing";
import { MaybeStale, Result } from "../ui/status";
import { answer } from "./answer";
import { Headline, Need } from "./headline";
import { WhatIfInputs } from "./inputs";
import { copyLink } from "./link";
import { LongRunTable, ServiceChart } from "./long-run";
import { Paper } from "./paper";
import { Comparison, pinned } from "./pinned";
import { Risk } from "./risk";
import { activeFields, basis, inputs } from "./state";
import { Worth } from "./worth";

function move(from: CentreInputs, to: CentreInputs, message: string): void {
  const undo = remember(to.settings);
  to.copyFrom(from);
  announce(`${message} handle time, goal, shrinkage, patience and error.`, { undo });
}

function Actions(): JSX.Element {
  const togglePin = (): void => {
    pinned.value = pinned.value ? null : (answer.latest.value?.request ?? null);
  };
  return (
    <div class="actions">
      <button type="button" onClick={togglePin}>
        {pinned.value ? "Unpin" : "Pin to compare"}
      </button>
      <button type="button" onClick={copyLink}>
        Copy link
      </button>
      <button type="button" onClick={() => move(inputs, planInputs, "Plan now has this")}>
        Use in Plan
      </button>
      <button type="button" onClick={() => move(planInputs, inputs, "What if now has Plan’s")}>
        Take from Plan
      </button>
    </div>
  );
}

export function WhatIfView(): JSX.Element {
  const latest = answer.latest.value;
  const shown = latest && { question: latest.request, answer: latest.result };
  const isStale = !answer.isFresh.value;
  return (
    <Assumed.Provider value={assumedText(basis.value)}>
      <div class="split">
        <div class="answer">
          <Result task={answer} label="Calculating">
            {shown && <Need {...shown} />}
          </Result>
        </div>
        <div class="summary">
          <Cautions fields={activeFields.value} enter={inputs.enter} />
          <MaybeStale isStale={isStale}>{shown && <Headline {...shown} />}</MaybeStale>
          <Grounds basis={basis.value} />
          <Actions />
        </div>
        <WhatIfInputs />
        <div class="evidence">
          <Assumptions basis={basis.value} />
          {shown && (
            <MaybeStale isStale={isStale}>
              <Comparison />
              <section>
                <h2>Over the long run</h2>
                <LongRunTable {...shown} />
                <div class="pair">
                  <ServiceChart {...shown} />
                  <Worth />
                </div>
              </section>
              <section>
                <h2>In one period tomorrow</h2>
                <Risk />
              </section>
            </MaybeStale>
          )}
          <Assumed.Provider value="">
            <Paper />
          </Assumed.Provider>
        </div>
      </div>
    </Assumed.Provider>
  );
}
