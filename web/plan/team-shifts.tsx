import type { Shift } from "busyness-calculator";
import type { JSX } from "preact";
import { queueSource, queuesTask, showsQueues, subjectsTask } from "../centre/queues";
import { rulesBasis } from "../centre/shift-rules";
import { shiftTeam } from "../centre/team-inputs";
import { hasTeams, teamBasis, teamShiftsTask, teams, teamsTask } from "../centre/teams";
import { isoDay, number } from "../text/format";
import { Answer, counted } from "../ui/answer";
import { ExportButton, Select } from "../ui/controls";
import { doubtRows, PrintedDoubts, WithDoubts } from "../ui/doubts";
import { downloadWorkbook } from "../ui/save";
import type { Doubts } from "../ui/standing";
import { Problem, Result } from "../ui/status";
import { Table } from "../ui/table";
import { CoverChart } from "./cover-chart";
import type { DayProps } from "./day-chart";
import { ShiftKinds } from "./shift-kinds";
import { shiftSheet } from "./shift-list";

/** The teams that were last staffed on the Need tab. */
const teamNames = (): string[] =>
  queueSource.value && showsQueues.value && hasTeams.value
    ? teams.value.filter(({ skills }) => skills.length > 0).map(({ name }) => name)
    : [];

export const showsTeamShifts = (): boolean => teamNames().includes(shiftTeam.value);

export function TeamChoice({ planned }: DayProps): JSX.Element | null {
  if (teamNames().length === 0) return null;
  const choose = (name: string): void => {
    shiftTeam.value = name;
  };
  const choices = teamNames().map((name) => [name, `The team “${name}”`] as const);
  return (
    <div class="team-choice">
      <Select
        label="Shifts for"
        value={shiftTeam.value}
        choices={[["", `${planned.periods.queue}, by itself`], ...choices]}
        onChange={choose}
      />
    </div>
  );
}

function Rota({ planned, day }: DayProps): JSX.Element | null {
  const latest = teamShiftsTask.latest.value;
  if (!latest) return null;
  const { request, result } = latest;
  const { team, week } = request;
  const starts = Array.from(week.queues[0]?.horizon.start ?? []);
  const inWeek = (i: number): number => (planned.periods.start ? starts.indexOf(planned.periods.start[i] ?? 0) : i);
  const isOfDay = (shift: Shift): boolean =>
    day.start === undefined ? shift.day === day.index : isoDay(shift.start) === isoDay(day.start);
  const save = (doubts: Doubts): Promise<void> =>
    downloadWorkbook("Shifts", [
      shiftSheet(planned, result.shifts),
      { name: "Summary", columns: [], rows: [[`Shifts for the team “${team.name}”`], ...doubtRows(doubts)] },
    ]);
  return (
    <WithDoubts basis={[...rulesBasis(request.rules), ...teamBasis.value]}>
      <Answer
        figures={[counted(result.paidHours, "paid hour")]}
        actions={
          <ExportButton class="primary" save={save}>
            Download
          </ExportButton>
        }
      >
        These shifts {result.meetsGoal ? "cover" : "fall short of"} the {number(team.neededHours)} hours that the team “
        {team.name}” needs.
      </Answer>
      <div class="evidence">
        <CoverChart
          planned={planned}
          day={day}
          name="These shifts"
          counts="scheduled"
          have={(i) => result.scheduled[inWeek(i)]}
          need={(i) => team.scheduled[inWeek(i)]}
          isShort={(i) => result.shortPeriods.includes(inWeek(i))}
        />
        <Table title={`The shifts of ${day.name}`} sheet={shiftSheet(planned, result.shifts.filter(isOfDay))} />
      </div>
      <PrintedDoubts />
    </WithDoubts>
  );
}

export function TeamShifts(props: DayProps): JSX.Element {
  return (
    <>
      <Problem task={teamsTask} />
      <Result task={teamShiftsTask} after={[subjectsTask, queuesTask, teamsTask]} label="Choosing shifts">
        <Rota {...props} />
      </Result>
      <ShiftKinds isWanted={teamShiftsTask.failure.value?.code !== undefined} />
    </>
  );
}
