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

function Shaded({ cell }: { cell: GridCell | undefined }): JSX.Element {
  return (
    <td class={`shaded ${cell?.tone ?? ""}`} style={{ "--strength": cell?.strength ?? 0 }}>
      {cell?.text}
    </td>
  );
}

/** A row has room for about this many characters, with one between cells. A longer day is cut into bands. */
const charactersAcross = 116;

function DaysDown({ planned, day, cell, totals }: Props): JSX.Element {
  const days = weekOf(planned, day);
  const { labels, places } = gridOf(planned, days);
  const widest = Math.max(2, ...places.flat().map((i) => (i === undefined ? 0 : (cell(i)?.text.length ?? 0))));
  const anHour = Math.max(Math.round(60 / planned.periods.minutes), 1);
  const every = planned.periods.minutes === 60 && labels.length > 14 ? 2 : anHour;
  const bands = Math.ceil((labels.length * (widest + 1)) / charactersAcross);
  const width = bands > 1 ? every * Math.ceil(labels.length / bands / every) : labels.length;
  const band = (first: number): JSX.Element => {
    const columns = Array.from({ length: width }, (_, i) => first + i);
    const isLast = first + width >= labels.length;
    return (
      <tbody key={first}>
        <tr class="headings">
          <td />
          {columns.map(
            (column, i) =>
              i % every === 0 &&
              (labels[column] ? (
                <th key={column} scope="col" class="time" colSpan={Math.min(every, width - i)}>
                  {labels[column]}
                </th>
              ) : (
                <td key={column} colSpan={Math.min(every, width - i)} />
              )),
          )}
          {isLast &&
            Object.keys(totals).map((name) => (
              <th key={name} scope="col" class="total">
                {name}
              </th>
            ))}
        </tr>
        {days.map((each, row) => (
          <tr key={each.index}>
            <th scope="row">
              <DayButton day={each} isPicked={each === day} />
            </th>
            {columns.map((column) => {
              const i = places[row]?.[column];
              return <Shaded key={column} cell={i === undefined ? undefined : cell(i)} />;
            })}
            {isLast &&
              Object.entries(totals).map(([name, total]) => (
                <td key={name} class="total">
                  {total(each)}
                </td>
              ))}
          </tr>
        ))}
      </tbody>
    );
  };
  return (
    <table class="week wide">
      <colgroup>
        <col class="days" />
        <col span={width} />
        <col class="totals" span={Object.keys(totals).length} />
      </colgroup>
      {labels.map((_, first) => first % width === 0 && band(first))}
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
