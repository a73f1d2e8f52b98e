import type { JSX } from "preact";
import { calibrationTask } from "../centre/calibration";
import { studyTask } from "../centre/error-study";
import { hasCalls, planPrelude, total } from "../centre/forecast";
import { origin } from "../centre/origin";
import { dayOf, hasTab, type Planned, planned, planTab, planTask, selectedDay } from "../centre/plan";
import { planBasis } from "../centre/plan-basis";
import { planFields, planInputs } from "../centre/plan-inputs";
import { sources } from "../centre/source";
import { DropZone } from "../files/drop-zone";
import { Doubts, ReadingPanel } from "../files/reading";
import { assumedText } from "../state/basis";
import { say } from "../state/channel";
import { view } from "../state/view";
import { Assumptions, Cautions, Grounds } from "../ui/assumptions";
import { LinkButton, Select, Tabs } from "../ui/controls";
import { isPhone } from "../ui/screen";
import { Assumed } from "../ui/standing";
import { MaybeStale, Problem, Result } from "../ui/status";
import { Cost } from "./cost";
import { Answer, Exports, Finding, Floor, Notes } from "./finding";
import { PlanInputs } from "./inputs";
import { Need } from "./need";
import { Shifts } from "./shifts";
import { Today } from "./today";

const tabNames = { need: "Need", shifts: "Shifts", today: "Today", cost: "Cost" };
const tabs = { need: Need, shifts: Shifts, today: Today, cost: Cost };

function PlanTabs({ planned: shown }: { planned: Planned }): JSX.Element | null {
  const day = dayOf(shown);
  const Tab = tabs[planTab.value];
  if (!day) return null;
  return (
    <>
      <div class="tab-bar">
        <Tabs
          label="Parts of the plan"
          setting={planTab}
          names={Object.fromEntries(Object.entries(tabNames).filter(([tab]) => hasTab(tab)))}
        />
        {shown.days.length > 1 && (
          <Select
            label="Day"
            value={day.index}
            choices={shown.days.map(({ index, name }) => [index, name])}
            onChange={(index) => {
              selectedDay.value = index;
            }}
          />
        )}
      </div>
      <Tab planned={shown} day={day} />
    </>
  );
}

function NoCalls(): JSX.Element {
  const useTotal = (): void => {
    origin.value = "total";
  };
  return (
    <>
      <p class="headline">There are no calls to plan from. If your file was not kept in this browser, open it again.</p>
      <DropZone button="Choose a file">
        <LinkButton onClick={useTotal}>Plan from a total instead</LinkButton>
      </DropZone>
    </>
  );
}

const goToInputs = (): void => document.querySelector(".inputs")?.scrollIntoView();

function seeHistory(): void {
  view.value = "forecastError";
}

export function PlanView(): JSX.Element {
  const shown = hasCalls.value ? planned.value : undefined;
  const isStale = !planTask.isFresh.value;
  const areInputsLast = origin.value !== "total" || planTab.value !== "need";
  const basis = planBasis.value;
  return (
    <Assumed.Provider value={assumedText(basis)}>
      <div class={areInputsLast ? "split inputs-last" : "split"}>
        <div class="answer">
          {planPrelude.value.map((task, i) => (
            <Problem key={i} task={task} />
          ))}
          <Result task={planTask} after={[studyTask, calibrationTask, ...planPrelude.value]} label="Planning">
            {shown && <Answer planned={shown} />}
          </Result>
        </div>
        <div class="summary">
          {!hasCalls.value && <NoCalls />}
          {origin.value === "total" && !total.isTyped && (
            <p class="note">{say`This is an example. Type your own calls, or open a file of them.`}</p>
          )}
          <Doubts source={sources.history}>
            <LinkButton onClick={seeHistory}>See its columns</LinkButton>
          </Doubts>
          <Cautions fields={planFields.value} enter={planInputs.enter} />
          {shown && (
            <MaybeStale isStale={isStale}>
              <Finding planned={shown} />
              <Grounds basis={basis} />
              {isPhone.value && areInputsLast && <LinkButton onClick={goToInputs}>Change the inputs</LinkButton>}
              <Floor planned={shown} />
              <Notes planned={shown} />
              <Exports planned={shown} />
            </MaybeStale>
          )}
        </div>
        <PlanInputs />
        <div class="evidence">
          {origin.value === "file" && <ReadingPanel source={sources.forecast} />}
          <Assumptions basis={basis} />
          {shown && (
            <MaybeStale isStale={isStale}>
              <PlanTabs planned={shown} />
            </MaybeStale>
          )}
        </div>
      </div>
    </Assumed.Provider>
  );
}
