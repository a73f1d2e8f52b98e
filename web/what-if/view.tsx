import type { JSX } from "preact";
import { usePageDrop } from "../files/drop-zone";
import type { Source } from "../files/source";
import { errorOrigin, historySource } from "../forecast-error/study";
import { copyLink } from "../keeping/link";
import { measure, measureNames } from "../state/goal";
import { view } from "../state/view";
import { Assumptions, describeFields } from "../ui/assumptions";
import { Result } from "../ui/status";
import { answer } from "./answer";
import { Headline } from "./headline";
import { WhatIfInputs } from "./inputs";
import { LongRunTable, ServiceChart } from "./long-run";
import { Paper } from "./paper";
import { Comparison, pinned } from "./pinned";
import { Risk } from "./risk";
import { activeFields, handleLaw, question } from "./state";
import { Worth } from "./worth";

function Summary(): JSX.Element {
  const latest = answer.latest.value;
  const togglePin = (): void => {
    pinned.value = pinned.value ? null : (latest?.request ?? null);
  };
  return (
    <Result task={answer} label="Calculating" isStale={!question.value}>
      {latest && (
        <>
          <Headline question={latest.request} answer={latest.result} />
          <div class="actions">
            <button type="button" onClick={togglePin}>
              {pinned.value ? "Unpin" : "Pin to compare"}
            </button>
            <button type="button" onClick={copyLink}>
              Copy link
            </button>
          </div>
        </>
      )}
    </Result>
  );
}

function Evidence(): JSX.Element | null {
  const latest = answer.latest.value;
  if (!latest) return null;
  const shown = { question: latest.request, answer: latest.result };
  return (
    <div class={!question.value || answer.failure.value ? "stale" : undefined}>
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
      <Paper />
    </div>
  );
}

function PrintedInputs(): JSX.Element {
  return (
    <Assumptions
      items={[
        ...describeFields(activeFields.value),
        ["Measure", measureNames[measure.value]],
        ["Handle times", handleLaw.value],
        errorOrigin.value,
      ]}
    />
  );
}

function takeHistory(): Source {
  view.value = "forecastError";
  return historySource;
}

export function WhatIfView(): JSX.Element {
  usePageDrop(takeHistory);
  return (
    <div class="split">
      <div class="summary">
        <Summary />
      </div>
      <WhatIfInputs />
      <div class="evidence">
        <PrintedInputs />
        <Evidence />
      </div>
    </div>
  );
}
