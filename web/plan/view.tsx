import type { JSX } from "preact";
import { calibrationTask } from "../centre/calibration";
import { studyTask } from "../centre/error-study";
import { hasCalls, planPrelude } from "../centre/forecast";
import { origin } from "../centre/origin";
import type { Day } from "../centre/plan";
import { dayOf, hasTab, type Planned, planned, planTab, planTask } from "../centre/plan";
import { planBasis } from "../centre/plan-basis";
import { shiftsFrom } from "../centre/shift-rules";
import { sources } from "../centre/source";
import { DropZone } from "../files/drop-zone";
import { ReadingPanel } from "../files/reading";
import { LinkButton, Tabs } from "../ui/controls";
import { WithDoubts } from "../ui/doubts";
import { Problem, Result } from "../ui/status";
import { planCautions } from "./cautions";
import { Cost } from "./cost";
import { Hiring } from "./hiring";
import { PlanInputs } from "./inputs";
import { Need } from "./need";
import { Shifts } from "./shifts";
import { DayChoice, WeekChoice } from "./time-choices";
import { Today } from "./today";

const tabNames = { need: "Need", shifts: "Shifts", today: "Today", hiring: "Hiring", cost: "Cost" };
const tabs = { need: Need, shifts: Shifts, today: Today, hiring: Hiring, cost: Cost };

function TabBar({ shown, day }: { shown?: Planned; day?: Day }): JSX.Element {
  const names = Object.fromEntries(Object.entries(tabNames).filter(([tab]) => hasTab(tab)));
  const showsDay = planTab.value === "today" || (planTab.value === "shifts" && shiftsFrom.value === "made");
  const isOfOneDay = showsDay || (planTab.value !== "hiring" && (shown?.days.length ?? 0) > 7);
  return (
    <div class="tab-bar">
      <Tabs label="Parts of the plan" setting={planTab} names={names} />
      {shown && day && isOfOneDay && <DayChoice planned={shown} day={day} />}
      {planTab.value !== "hiring" && <WeekChoice shown={shown} />}
      <button type="button" class="link to-inputs" onClick={() => document.querySelector(".inputs")?.scrollIntoView()}>
        Inputs
      </button>
    </div>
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

export function PlanView(): JSX.Element {
  const shown = hasCalls.value ? planned.value : undefined;
  const day = shown && dayOf(shown);
  const Tab = tabs[planTab.value];
  const isTyped = origin.value === "total" && planTab.value === "need";
  return (
    <WithDoubts basis={planBasis.value} cautions={shown && planCautions(shown)}>
      <div class={isTyped ? "split typed-first" : "split"}>
        <div class="results">
          <TabBar shown={shown} day={day} />
          {planPrelude.value.map((task, i) => (
            <Problem key={i} task={task} />
          ))}
          {!hasCalls.value && <NoCalls />}
          <Result task={planTask} after={[studyTask, calibrationTask, ...planPrelude.value]} label="Planning">
            {shown && day && <Tab planned={shown} day={day} />}
          </Result>
          {origin.value === "file" && planTab.value === "need" && <ReadingPanel source={sources.forecast} />}
        </div>
        <PlanInputs />
      </div>
    </WithDoubts>
  );
}
