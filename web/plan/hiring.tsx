import type { WeeklyNeed } from "busyness-calculator";
import type { JSX } from "preact";
import { aheadTask, peopleInPost, weeksAhead, weekToPlan } from "../centre/coming-weeks";
import { isMadeHere, origin } from "../centre/origin";
import { hasActuals, sources } from "../centre/source";
import { DropZone } from "../files/drop-zone";
import { type Basis, basisOf } from "../state/basis";
import { say } from "../state/channel";
import type { Field } from "../state/field";
import { aChanceOf, count, fte, longDay, number } from "../text/format";
import { Answer, counted } from "../ui/answer";
import { ExportButton, LinkButton } from "../ui/controls";
import { doubtRows, PrintedDoubts, WithDoubts } from "../ui/doubts";
import { FieldInput } from "../ui/field-input";
import { Fold } from "../ui/fold";
import { downloadWorkbook } from "../ui/save";
import type { Sheet } from "../ui/sheet";
import type { Doubts } from "../ui/standing";
import { MaybeStale, Problem, Result } from "../ui/status";
import { Table } from "../ui/table";
import { OutlookChart } from "./forecast-chart";
import { HiringChart } from "./hiring-chart";
import { backToCheapest, Classes, caveatOf, classCautions } from "./hiring-classes";
import { furtherFields, hiringFields, leavingPerMonth, ownClasses, trainingWeeks } from "./hiring-inputs";
import { classesSheet, monthName, monthsSheet, needSheet, weeksSheet } from "./hiring-sheets";
import { cheapestTask, type HiringShown, needTask, periodsTask, shownTask } from "./hiring-tasks";

type Need = WeeklyNeed["weeks"];

function Download({ name, sheets }: { name: string; sheets: () => Sheet[] }): JSX.Element {
  const save = (doubts: Doubts): Promise<void> =>
    downloadWorkbook(name, [...sheets(), { name: "Summary", columns: [], rows: doubtRows(doubts) }]);
  return (
    <ExportButton class="primary" save={save}>
      Download
    </ExportButton>
  );
}

function NeedAnswer({ need }: { need: Need }): JSX.Element {
  const ends = [Math.min, Math.max].map((end) => fte(end(...need.map((week) => week.fte)), need[0]?.fte));
  return (
    <Answer
      figures={[[[...new Set(ends)].join(" to "), "FTE"]]}
      actions={<Download name="FTE by week" sheets={() => [needSheet(need)]} />}
    >
      That covers the next {count(need.length, "week")}. Type your FTE in post to see when to hire.
    </Answer>
  );
}

/** Against the cheapest classes. It counts the price of being short, as they do. */
function Effect({ shown: { cost, cheapest } }: { shown: HiringShown }): JSX.Element {
  const more = Math.round(cost - cheapest.cost);
  return (
    <>
      Counting shortages, your classes cost{" "}
      {more === 0 ? (
        "the same as"
      ) : (
        <>
          <b>{number(Math.abs(more))}</b> {more > 0 ? "more" : "less"} than
        </>
      )}{" "}
      those proposed. <LinkButton onClick={backToCheapest}>Undo my changes</LinkButton>
    </>
  );
}

function HiringAnswer({ shown }: { shown: HiringShown }): JSX.Element {
  const { whole, weeks, need } = shown;
  const classes = weeks.filter(({ hires }) => hires > 0);
  const [first] = classes;
  const [hires, noun] = counted(whole.hires, "person");
  const sheets = (): Sheet[] => [
    classesSheet(classes),
    monthsSheet(shown, true),
    weeksSheet(shown, true),
    needSheet(need),
  ];
  return (
    <Answer
      figures={[
        [hires, `${noun} to hire`],
        [number(whole.budget), `budget for ${count(weeks.length, "week")}`],
      ]}
      actions={<Download name="Hiring plan" sheets={sheets} />}
    >
      {ownClasses.value ? (
        <Effect shown={shown} />
      ) : first ? (
        `Start ${classes.length > 1 ? `${classes.length} classes, the first` : "one class,"} on ${longDay(first.day ?? 0)}.`
      ) : (
        (caveatOf(shown) ?? "At these prices, it is cheapest to hire nobody.")
      )}
    </Answer>
  );
}

function Months({ shown }: { shown: HiringShown }): JSX.Element {
  const worst = shown.months.reduce((most, month) => (month.shortfall > most.shortfall ? month : most));
  const title =
    worst.shortChance > 0
      ? `The tightest time is ${monthName(worst)}, with ${aChanceOf(worst.shortChance)} of a short week`
      : "No month is short";
  return <Table title={title} sheet={monthsSheet(shown)} />;
}

function NoWeeks(): JSX.Element {
  const history = sources.history.queue.value;
  const forecastHere = (): void => {
    origin.value = "baseline";
  };
  if (isMadeHere())
    return (
      <p class="headline">
        A four-week mean reaches only one week ahead. The full forecast needs two weeks of history.
      </p>
    );
  return (
    <>
      <p class="headline">The coming weeks are forecast from your history.</p>
      {history?.start && hasActuals(history) ? (
        <button type="button" class="primary" onClick={forecastHere}>
          Plan from that forecast
        </button>
      ) : (
        <DropZone button="Choose a file" />
      )}
    </>
  );
}

function rangeBasis(): Basis[] {
  const unmeasured = needTask.latest.value?.request.options.weeks.find((week) => week.days === 7 && !week.measured);
  const value = unmeasured && `from ${longDay(unmeasured.day)}, beyond what the history can measure`;
  return value ? [{ label: "The range", value, source: "assumed" }] : [];
}

const Inputs = ({ fields }: { fields: Field[] }): JSX.Element => (
  <div class="choices hiring-inputs">
    {fields.map((field) => (
      <FieldInput key={field.name} field={field} />
    ))}
  </div>
);

/** The inputs keep their place in the tree, and so their focus, as the answer turns from the need to the classes. */
export function Hiring(): JSX.Element {
  const { outlook, weeks } = aheadTask.latest.value?.result ?? {};
  if (!isMadeHere() || !outlook) return <NoWeeks />;
  const isHiring = peopleInPost.text.value.trim() !== "";
  const shown = isHiring ? shownTask.latest.value?.result : undefined;
  const need = shown?.need ?? needTask.latest.value?.result.weeks;
  const task = isHiring ? shownTask : needTask;
  const before = isHiring ? [needTask, cheapestTask] : [];
  const marked = (row: number): string | undefined =>
    need?.[row]?.day === weekToPlan.value?.firstDay ? "marked" : undefined;
  return (
    <WithDoubts
      basis={[...basisOf(isHiring ? hiringFields : []), ...rangeBasis()]}
      cautions={shown ? classCautions(shown) : []}
    >
      {[periodsTask, ...before].map((each, i) => (
        <Problem key={i} task={each} />
      ))}
      <Result task={task} after={[periodsTask, ...before]} label={isHiring ? "Choosing classes" : "Planning each week"}>
        {shown ? <HiringAnswer shown={shown} /> : need && <NeedAnswer need={need} />}
      </Result>
      <Inputs fields={[peopleInPost, leavingPerMonth, trainingWeeks, weeksAhead]} />
      <MaybeStale isStale={!task.isFresh.value}>
        {need && (
          <div class="pair hiring">
            <HiringChart need={need} shown={shown} />
            {shown ? (
              <Classes shown={shown} />
            ) : (
              <Table title="FTE if planned a week before, with a 90% range" sheet={needSheet(need)} rowClass={marked} />
            )}
          </div>
        )}
        {shown && (
          <div class="hiring">
            <Months shown={shown} />
          </div>
        )}
      </MaybeStale>
      {isHiring && (
        <Fold title="Class sizes and prices" class="section screen-only" fields={furtherFields}>
          <Inputs fields={furtherFields} />
        </Fold>
      )}
      <Fold title={shown ? "Each week" : say`Calls by day`} class="section">
        <MaybeStale isStale={!task.isFresh.value}>
          {shown && <Table title="Budget by week" sheet={weeksSheet(shown)} rowClass={marked} />}
          <OutlookChart outlook={outlook} lastDay={weeks?.at(-1)?.lastDay ?? Infinity} />
        </MaybeStale>
      </Fold>
      <PrintedDoubts />
    </WithDoubts>
  );
}
