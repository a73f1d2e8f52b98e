import type { ComponentChildren, JSX } from "preact";
import { ExportButton } from "./controls";
import { Menu } from "./menu";
import { copySheet, downloadCsv } from "./save";
import { isPhone } from "./screen";
import { asColumn, type Column, type Sheet, shown, withAssumed } from "./sheet";

interface Props {
  sheet: Sheet;
  rowClass?: (row: number) => string | undefined;
  /** Stands in for a cell's text, where it returns something. */
  renderCell?: (row: number, column: number) => ComponentChildren;
  /** A line across the table, under one of its rows. */
  remark?: { row: number; content: ComponentChildren };
  /** States the finding. A table without one has no menu of exports either, unless it has `tools`. */
  title?: ComponentChildren;
  /** Shown beside the menu. */
  tools?: ComponentChildren;
  /** What the menu exports, where that is more than is shown. */
  exported?: () => Sheet;
}

function groupsOf(columns: Column[]): (Column & { span: number })[] {
  const groups: (Column & { span: number })[] = [];
  for (const column of columns) {
    const last = groups.at(-1);
    if (last && last.group === column.group) last.span++;
    else groups.push({ ...column, span: 1 });
  }
  return groups;
}

export function SheetButtons({ sheet }: { sheet: () => Sheet }): JSX.Element {
  return (
    <>
      <ExportButton save={(doubts) => copySheet(withAssumed(sheet(), doubts))}>Copy for Excel</ExportButton>
      <ExportButton save={(doubts) => downloadCsv(withAssumed(sheet(), doubts))}>Download as CSV</ExportButton>
    </>
  );
}

export function Table({ sheet, rowClass, renderCell, remark, title, tools, exported }: Props): JSX.Element {
  const columns = sheet.columns.map(asColumn);
  const classes = columns.map((column, i) =>
    [
      i > 0 && column.group !== columns[i - 1]?.group ? "starts-group" : "",
      sheet.rows.every((row) => typeof row[i] !== "object") ? "text" : "",
      isPhone.value && column.isMinor ? "minor" : "",
    ].join(" "),
  );
  return (
    <figure class="table">
      {(title || tools) && (
        <figcaption>
          <span>{title}</span>
          <div class="tools">
            {tools}
            <Menu label={`Export: ${sheet.name}`}>
              <SheetButtons sheet={exported ?? (() => sheet)} />
            </Menu>
          </div>
        </figcaption>
      )}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a table that scrolls must be reachable by keyboard */}
      <section class="scroll" tabIndex={0} aria-label={sheet.name}>
        <table>
          <thead>
            {columns.some((column) => column.group) && (
              <tr>
                {groupsOf(columns.filter((column) => !(isPhone.value && column.isMinor))).map(
                  ({ group, span, tone }, i) =>
                    group ? (
                      <th key={i} scope="colgroup" colSpan={span} class={`group ${tone ?? ""}`}>
                        {group}
                      </th>
                    ) : (
                      <td key={i} colSpan={span} />
                    ),
                )}
              </tr>
            )}
            <tr>
              {columns.map(({ title }, i) => (
                <th key={i} scope="col" class={classes[i]}>
                  {title}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {sheet.rows.flatMap((row, r) => [
              <tr key={r} class={rowClass?.(r)}>
                {row.map((cell, c) => {
                  const content = renderCell?.(r, c) ?? shown(cell);
                  return c === 0 ? (
                    <th key={c} scope="row" class={classes[c]}>
                      {content}
                    </th>
                  ) : (
                    <td key={c} class={classes[c]}>
                      {content}
                    </td>
                  );
                })}
              </tr>,
              remark?.row === r && (
                <tr key={`under ${r}`} class="row-remark">
                  <td colSpan={columns.length}>{remark.content}</td>
                </tr>
              ),
            ])}
          </tbody>
        </table>
      </section>
    </figure>
  );
}
