import type { FileRow, OpenedFile, OpenFileOptions } from "busyness-calculator";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Failure } from "../engine/errors";
import { type ColumnRole, roleNames, rolesFor, withRole } from "./roles";

export interface FileProps {
  name: string;
  report: OpenedFile;
  chosen: OpenFileOptions;
  choose: (options: OpenFileOptions) => void;
}

const letter = (column: number): string =>
  (column < 26 ? "" : letter(Math.floor(column / 26) - 1)) + String.fromCharCode(65 + (column % 26));

export const columnName = ({ headings }: OpenedFile, column: number): string =>
  headings[column] || `column ${letter(column)}`;

/** As many as the reader weighs. */
const mostColumns = 300;
const rowsUnderHeadings = 5;

function RoleChoice({ report, chosen, choose, column }: FileProps & { column: number }): JSX.Element {
  const role = report.roles[column] ?? null;
  const roles = [...new Set([null, ...rolesFor(report), role])];
  const isInGrid = !report.roster && report.shape.startsWith("day");
  const pick = (picked: ColumnRole | null): void => choose(withRole(chosen, report, column, picked));
  return (
    <select
      class={role ? "used" : undefined}
      aria-label={`Role of ${columnName(report, column)}`}
      onChange={(event) => pick(roles[event.currentTarget.selectedIndex] ?? null)}
    >
      {roles.map((each) => (
        <option key={each} selected={each === role}>
          {each ? roleNames[each] : isInGrid ? roleNames.cells : "Not used"}
        </option>
      ))}
    </select>
  );
}

function rowsToShow({ firstRows, refusedRows, headerLine }: OpenedFile, refusedLine = 0): FileRow[] {
  const last =
    Math.max(
      firstRows.findIndex(({ line }) => line === headerLine),
      0,
    ) + rowsUnderHeadings;
  return [...firstRows.filter(({ line }, i) => i <= last || Math.abs(line - refusedLine) <= 2), ...refusedRows];
}

/** The file's first rows, with each column's role above it. A refusal's cell is marked. */
export function Picture(props: FileProps & { failure?: Failure }): JSX.Element {
  const { name, report, failure } = props;
  const rows = rowsToShow(report, failure?.line);
  const width = Math.min(Math.max(report.roles.length, ...rows.map(({ cells }) => cells.length)), mostColumns);
  const columns = Array.from({ length: width }, (_, i) => i);
  const refusedColumn = columns.find((i) =>
    [report.headings[i], letter(i), `${i + 1}`].includes(failure?.column ?? "\n"),
  );
  const frame = useRef<HTMLElement>(null);
  useEffect(() => {
    const cell = failure && frame.current?.querySelector<HTMLElement>(".refused");
    if (cell) frame.current?.scrollTo({ left: cell.offsetLeft - frame.current.clientWidth / 2 });
  }, [failure]);
  return (
    <section ref={frame} class="scroll picture" aria-label={`First rows of ${name}`}>
      <table>
        <thead>
          <tr>
            <th scope="col">Line</th>
            {columns.map((column) => (
              <th key={column} scope="col">
                <RoleChoice {...props} column={column} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ line, cells }) => (
            <tr
              key={line}
              class={line === failure?.line ? "at-risk" : line === report.headerLine ? "marked" : undefined}
            >
              <th scope="row">{line}</th>
              {columns.map((column) => (
                <td key={column} class={line === failure?.line && column === refusedColumn ? "refused" : undefined}>
                  {cells[column]?.slice(0, 40)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
