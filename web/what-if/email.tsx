import type { JSX } from "preact";
import { measureLabel, number } from "../text/format";
import { BacklogChart } from "../ui/backlog-chart";
import { figure, shareCell, sheetOf } from "../ui/sheet";
import { Table } from "../ui/table";
import type { DailyAnswer } from "./answer";
import { chosenTeam } from "./answer";

export function EmailEvidence(props: DailyAnswer): JSX.Element {
  const {
    request: { scenario },
    result,
  } = props;
  const team = chosenTeam(props);
  const days = [...team.backlog.mean.keys()];
  const tags = result.nearby.map(({ agents }) =>
    [agents === scenario.agents && "yours", agents === result.agents && "needed"].filter(Boolean).join(", "),
  );
  const sheet = sheetOf("Service by people", result.nearby, [
    ["On email", ({ agents }) => figure(agents)],
    [measureLabel("answered", scenario.targetSeconds), ({ service }) => shareCell(service)],
    ["Occupancy", ({ occupancy }) => shareCell(occupancy, 0)],
    ["Last backlog", ({ backlog }) => figure(backlog.mean.at(-1))],
  ]);
  return (
    <div class="pair">
      <BacklogChart
        backlog={team.backlog}
        axis="End of day"
        nameOf={(i) => String(i + 1)}
        ticks={new Map(days.filter((i) => i === 0 || i % 10 === 9).map((i) => [i, String(i + 1)]))}
      />
      <Table
        title={`Over ${days.length} such days, with the backlog carried on`}
        sheet={sheet}
        rowClass={(i) => (tags[i] ? "marked" : undefined)}
        renderCell={(i, column) =>
          column === 0 && tags[i] ? (
            <>
              <span class="badge">{tags[i]}</span> {number(result.nearby[i]?.agents ?? 0)}
            </>
          ) : undefined
        }
      />
    </div>
  );
}
