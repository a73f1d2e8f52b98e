import type { JSX } from "preact";
import type { CentreInputs } from "../centre/inputs";
import { planInputs } from "../centre/plan-inputs";
import { remember } from "../state/kept";
import { announce } from "../state/message";
import { Assumptions, Cautions, Grounds } from "../ui/assumptions";
import { Assumed } from "../ui/standing";
import { MaybeStale } from "../ui/status";
import { answer, emailAnswer } from "./answer";
import { EmailEvidence, EmailHeadline } from "./email";
import { Headline } from "./headline";
import { WhatIfInputs } from "./inputs";
import { copyLink } from "./link";
import { LongRunTable, ServiceChart } from "./long-run";
import { Paper } from "./paper";
import { Comparison } from "./pinned";
import { Risk } from "./risk";
import { activeFields, basis, inputs, pinned } from "./state";
import { Worth } from "./worth";

function move(from: CentreInputs, to: CentreInputs, message: string): void {
  const undo = remember(to.settings);
  to.copyFrom(from);
  announce(`${message} channel, handle time, goal, shrinkage, patience and error, but keeps its own volume.`, { undo });
}

function Actions(): JSX.Element {
  const togglePin = (): void => {
    pinned.value = pinned.value ? null : (answer.latest.value?.request ?? null);
  };
  return (
    <div class="actions">
      {!inputs.isEmail && (
        <button type="button" onClick={togglePin}>
          {pinned.value ? "Unpin" : "Pin to compare"}
        </button>
      )}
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

function PeriodEvidence(shown: Parameters<typeof Headline>[0]): JSX.Element {
  return (
    <>
      <Comparison />
      <section>
        <h2>Over the long run</h2>
        <LongRunTable {...shown} />
        <div class="pair">
          <ServiceChart {...shown} />
          <Worth />
        </div>
      </section>
      {shown.question.goal.level > 0 && (
        <section>
          <h2>In one period tomorrow</h2>
          <Risk />
        </section>
      )}
    </>
  );
}

/** All of the view but its answer. */
export function WhatIfDetails(): JSX.Element {
  const daily = inputs.isEmail ? emailAnswer.latest.value : undefined;
  const latest = inputs.isEmail ? undefined : answer.latest.value;
  const shown = latest && { question: latest.request, answer: latest.result };
  const isStale = !(inputs.isEmail ? emailAnswer : answer).isFresh.value;
  return (
    <>
      <div class="summary">
        <Cautions fields={activeFields.value} enter={inputs.enter} />
        <MaybeStale isStale={isStale}>
          {shown && <Headline {...shown} />}
          {daily && <EmailHeadline {...daily} />}
        </MaybeStale>
        <Grounds basis={basis.value} />
        <Actions />
      </div>
      <WhatIfInputs />
      <div class="evidence">
        <Assumptions basis={basis.value} />
        {(shown ?? daily) && (
          <MaybeStale isStale={isStale}>
            {shown && <PeriodEvidence {...shown} />}
            {daily && <EmailEvidence {...daily} />}
          </MaybeStale>
        )}
        {inputs.channel.value === "calls" && (
          <Assumed.Provider value="">
            <Paper />
          </Assumed.Provider>
        )}
      </div>
    </>
  );
}
