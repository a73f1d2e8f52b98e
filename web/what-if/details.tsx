import type { JSX } from "preact";
import type { CentreInputs } from "../centre/inputs";
import { planInputs } from "../centre/plan-inputs";
import { remember } from "../state/kept";
import { announce } from "../state/message";
import { PrintedDoubts } from "../ui/doubts";
import { Fold } from "../ui/fold";
import { Menu } from "../ui/menu";
import { DoubtsAround, noDoubts } from "../ui/standing";
import { MaybeStale } from "../ui/status";
import type { Answer } from "./answer";
import { answer, emailAnswer } from "./answer";
import { EmailEvidence } from "./email";
import { copyLink } from "./link";
import { LongRunTable, ServiceChart } from "./long-run";
import { Paper } from "./paper";
import { Comparison } from "./pinned";
import { Risk } from "./risk";
import type { Question } from "./state";
import { inputs, pinned } from "./state";
import { showsCurves, Worth } from "./worth";

function move(from: CentreInputs, to: CentreInputs, message: string): void {
  const undo = remember(to.settings);
  to.copyFrom(from);
  announce(
    `${message} channel, handle time, goal, shrinkage, patience, lost time and error, but keeps its own volume.`,
    { undo },
  );
}

export function WhatIfActions(): JSX.Element {
  const togglePin = (): void => {
    pinned.value = pinned.value ? null : (answer.latest.value?.request ?? null);
  };
  return (
    <>
      {!inputs.isEmail && (
        <button type="button" onClick={togglePin}>
          {pinned.value ? "Unpin" : "Pin to compare"}
        </button>
      )}
      <button type="button" class="primary" onClick={copyLink}>
        Copy link
      </button>
      <Menu label="To and from Plan">
        <button type="button" onClick={() => move(inputs, planInputs, "Plan now has this")}>
          Use in Plan
        </button>
        <button type="button" onClick={() => move(planInputs, inputs, "What if now has Plan’s")}>
          Take from Plan
        </button>
      </Menu>
    </>
  );
}

function PeriodEvidence(shown: { question: Question; answer: Answer }): JSX.Element {
  return (
    <>
      <Comparison />
      <LongRunTable {...shown} />
      {shown.question.goal.level > 0 && <Risk />}
      <Fold title="What more people, or a better forecast, would give" open={showsCurves} class="section">
        <div class="pair">
          <ServiceChart {...shown} />
          <Worth />
        </div>
      </Fold>
    </>
  );
}

export function WhatIfDetails(): JSX.Element {
  const daily = inputs.isEmail ? emailAnswer.latest.value : undefined;
  const latest = inputs.isEmail ? undefined : answer.latest.value;
  const isStale = !(inputs.isEmail ? emailAnswer : answer).isFresh.value;
  return (
    <div class="evidence">
      <MaybeStale isStale={isStale}>
        {latest && <PeriodEvidence question={latest.request} answer={latest.result} />}
        {daily && <EmailEvidence {...daily} />}
      </MaybeStale>
      {inputs.channel.value === "calls" && (
        <DoubtsAround.Provider value={noDoubts}>
          <Paper />
        </DoubtsAround.Provider>
      )}
      <PrintedDoubts />
    </div>
  );
}
