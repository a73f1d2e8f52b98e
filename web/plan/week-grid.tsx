import type { JSX } from "preact";
import { type Day, type Planned, selectedDay } from "../centre/plan";
import { isPhone } from "../ui/screen";
import { gridOf, weekOf } from "./week";

export interface GridCell {
  text: string;
  /** From 0 to 1. */
  strength: number;
  tone?: "short" | "spare";
}

interface Props {
  /** Says what the cells count. */
  title: string;
  planned: Planned;
  day: Day;
  cell: (period: number) => GridCell | undefined;
  totals: Record<string, (day: Day) => string>;
}

function DayButton({ day, isPicked }: { day: Day; isPicked: boolean }): JSX.Element {
  const pick = (): void => {
    selectedDay.value = day.index;
  };
  return (
    <button type="button" class="day" aria-pressed={isPicked} onClick={pick}>
      {day.name}
    </button>
  );
}

function Shaded({ cell, isBare }: { cell: GridCell | undefined; isBare?: boolean }): JSX.Element {
  return (
    <td
      class={`shaded ${cell?.tone ?? ""}`}
      style={{ "--strength": cell?.strength ?? 0 }}
      title={isBare ? cell?.text : undefined}
    >
      <span class={isBare ? "unseen" : undefined}>{cell?.text}</span>
    </td>
  );
}

/** Past this many periods a day, a row has room for shades but not for numbers. */
const mostNumbered = 48;
/** And past this many characters, the totals need the numbers to be smaller. */
const mostCharacters = 96;

function DaysDown({ planned, day, cell, totals }: Props): JSX.Element {
  const days = weekOf(planned, day);
  const { labels, places } = gridOf(planned, days);
  const isBare = labels.length > mostNumbered;
  const widest = Math.max(...places.flat().map((i) => (i === undefined ? 0 : (cell(i)?.text.length ?? 0))));
  const isTight = labels.length * widest > mostCharacters;
  const every =
    Math.max(Math.round(60 / planned.periods.minutes), 1) * (labels.length * planned.periods.minutes > 960 ? 2 : 1);
  return (
    <table class={`week wide ${isBare ? "bare" : isTight ? "tight" : ""}`}>
      <thead>
        <tr>
          <td />
          {labels.map(
            (label, i) =>
              i % every === 0 && (
                <th key={label} scope="col" class="time" colSpan={Math.min(every, labels.length - i)}>
                  {label}
                </th>
              ),
          )}
          {Object.keys(totals).map((name) => (
            <th key={name} scope="col" class="total">
              {name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {days.map((each, row) => (
          <tr key={each.index}>
            <th scope="row">
              <DayButton day={each} isPicked={each === day} />
            </th>
            {places[row]?.map((i, column) => (
              <Shaded key={column} cell={i === undefined ? undefined : cell(i)} isBare={isBare} />
            ))}
            {Object.entries(totals).map(([name, total]) => (
              <td key={name} class="total">
                {total(each)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** For a phone and for paper, which are taller than they are wide. */
function DaysAcross({ planned, day, cell, totals }: Props): JSX.Element {
  const days = weekOf(planned, day);
  const { labels, places } = gridOf(planned, days);
  return (
    <table class="week tall">
      <thead>
        <tr>
          <td />
          {days.map((each) => (
            <th key={each.index} scope="col">
              {each.name}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {Object.entries(totals).map(([name, total]) => (
          <tr key={name} class="total">
            <th scope="row">{name}</th>
            {days.map((each) => (
              <td key={each.index}>{total(each)}</td>
            ))}
          </tr>
        ))}
        {labels.map((label, row) => (
          <tr key={label}>
            <th scope="row">{label}</th>
            {places.map((column, i) => (
              <Shaded key={i} cell={column[row] === undefined ? undefined : cell(column[row])} />
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

/** The week at a glance: days by periods, with each day's totals. */
export function WeekGrid(props: Props): JSX.Element {
  return (
    <figure class="week-grid">
      <figcaption>{props.title}</figcaption>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls must be reachable by keyboard */}
      <section class="scroll screen-only" tabIndex={0} aria-label="The week">
        {isPhone.value ? <DaysAcross {...props} /> : <DaysDown {...props} />}
      </section>
      <div class="print-only">
        <DaysAcross {...props} />
      </div>
    </figure>
  );
}
