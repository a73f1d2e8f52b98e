import type { JSX } from "preact";
import { brief, goalText, measureLabel, number, share } from "../text/format";
import { BacklogChart } from "../ui/backlog-chart";
import { figure, shareCell, sheetOf } from "../ui/sheet";
import { Table } from "../ui/table";
import type { emailAnswer } from "./answer";
import { mostText } from "./capacity";
import { errorWords } from "./headline";

type Props = NonNullable<typeof emailAnswer.latest.value>;

/** The user's own agents, or else those who are needed. */
const chosen = ({ request, result }: Props) =>
  result.nearby.find(({ agents }) => agents === request.scenario.agents) ?? result;

export function EmailHeadline(props: Props): JSX.Element {
  const {
    request: { scenario, goal },
    result,
  } = props;
  const team = chosen(props);
  return (
    <div class="finding">
      <p class="subfinding">
        {scenario.agents !== undefined && "Your "}
        {number(team.agents)} on email would answer <b class="error">{share(team.service)}</b> in time
        {scenario.alpha !== null && `, with ${errorWords()}`}.{" "}
        {result.capacity !== null && (
          <span>
            At the goal, they can take a forecast of <b>{mostText(result.capacity)} emails</b> a day.
          </span>
        )}
      </p>
      <p class="remark">
        For {goalText(goal, scenario.targetSeconds)}, with the same people at work for all{" "}
        {brief(scenario.periodMinutes / 60)} opening hours. The backlog is carried over {result.backlog.mean.length}{" "}
        such days, and the need is never less than the work that comes in.
      </p>
    </div>
  );
}

export function EmailEvidence(props: Props): JSX.Element {
  const {
    request: { scenario },
    result,
  } = props;
  const team = chosen(props);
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
    <section>
      <h2>
        Over {days.length} days, with {number(team.agents)} on email
      </h2>
      <div class="pair">
        <BacklogChart
          backlog={team.backlog}
          axis="End of day"
          nameOf={(i) => String(i + 1)}
          ticks={new Map(days.filter((i) => i === 0 || i % 10 === 9).map((i) => [i, String(i + 1)]))}
        />
        <Table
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
    </section>
  );
}
