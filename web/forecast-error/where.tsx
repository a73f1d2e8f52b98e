import type { AlphaRule, Diagnosis } from "busyness-calculator";
import type { JSX } from "preact";
import { excludedDays } from "../centre/error-study";
import { errorOf, longDay, percent, weekdays } from "../text/format";
import { Chart, colours } from "../ui/chart";
import { Check, LinkButton } from "../ui/controls";
import { cell, text } from "../ui/lazy";
import { figure, shareCell } from "../ui/sheet";
import { Table } from "../ui/table";

type Hour = Diagnosis["heat"][number];

const hourText = (hour: number): string => `${String(hour).padStart(2, "0")}:00`;

const ruleRemarks: Record<AlphaRule["by"], string> = {
  constant: "A separate error by volume or by time of day did not backtest better, so Plan uses one for all periods.",
  volume: "A separate error by volume backtested better, so Plan uses that.",
  timeOfDay: "A separate error by time of day backtested better, so Plan uses that.",
};

const error = (hour: Hour): number => errorOf(hour.alpha);

/** Whether no hour's error stands out enough to plan for. */
export const isEvenError = (heat: Hour[]): boolean =>
  Math.max(...heat.map(error)) <= 1.25 * Math.min(...heat.map(error));

export function HeatMap({ heat, alphaBy }: { heat: Hour[]; alphaBy: AlphaRule["by"] | undefined }): JSX.Element {
  const worst = heat.reduce((a, b) => (error(b) > error(a) ? b : a));
  const least = Math.min(...heat.map(error));
  const isEven = isEvenError(heat);
  const place = { x: "hour", y: (hour: Hour) => weekdays[hour.weekday] };
  const days = weekdays.filter((_, day) => heat.some((hour) => hour.weekday === day));
  const hours = new Set(heat.map((hour) => hour.hour)).size;
  return (
    <Chart
      title={
        isEven
          ? "The error is much the same all week"
          : `The error is largest on ${weekdays[worst.weekday]} at ${hourText(worst.hour)}: ${percent(error(worst))}`
      }
      name="Error by weekday and hour"
      legend={[
        {
          label: `Forecast error in %, from ${percent(least)} to ${percent(error(worst))} (strongest)`,
          colour: colours.error,
          mark: "bar",
        },
      ]}
      draw={(width) => ({
        marginTop: 8,
        height: 260,
        x: {
          label: "Hour of the day",
          tickFormat: (hour: number) => (width / hours > 26 || hour % 2 === 0 ? String(hour) : ""),
        },
        y: { label: null, domain: days, grid: false, ticks: days },
        opacity: { domain: [0, error(worst) || 1], range: [0, isEven ? 0.35 : 0.7] },
        marks: [
          cell(heat, { ...place, fill: colours.error, fillOpacity: error }),
          (width - 64) / hours > (error(worst) < 0.995 ? 18 : 26)
            ? text(heat, { ...place, text: (hour: Hour) => Math.round(100 * error(hour)), fontSize: 11 })
            : null,
        ],
      })}
      numbers={() => ({
        columns: ["Weekday", "Hour", "Periods", "Forecast error", "Actual over forecast"],
        rows: heat.map((hour) => [
          weekdays[hour.weekday] ?? "",
          hourText(hour.hour),
          figure(hour.periods),
          shareCell(error(hour)),
          shareCell(hour.ratio),
        ]),
      })}
      notes={`These count every period, so they can run above the typical error. Hours with little data are pulled toward the overall error. ${alphaBy ? ruleRemarks[alphaBy] : ""}`}
    />
  );
}

const kinds = { quiet: "Far quieter: a holiday?", busy: "Far busier", outage: "Calls stopped: an outage?" };

export function UnusualDays({ found }: { found: Diagnosis["unusualDays"] }): JSX.Element {
  const excluded = excludedDays.value;
  // A day that was left out stays listed, even if it no longer stands out.
  const days = [...new Set([...found.map((each) => each.day), ...excluded])].sort((a, b) => a - b);
  if (days.length === 0) return <p class="remark">No day stands out as a holiday or an outage.</p>;
  const set = (chosen: number[]): void => {
    excludedDays.value = chosen;
  };
  const rows = days.map((day) => {
    const unusual = found.find((each) => each.day === day);
    return [
      longDay(day),
      unusual ? kinds[unusual.kind] : "",
      figure(unusual?.forecast),
      figure(unusual?.actual),
      excluded.includes(day) ? "left out" : "used",
    ];
  });
  const sheet = {
    name: "Unusual days",
    columns: [
      "Day",
      ...["What stands out", "Forecast", "Actual"].map((title) => ({ title, isMinor: true })),
      "In the fit",
    ],
    rows,
  };
  const toggle = (day: number): JSX.Element => (
    <Check
      checked={excluded.includes(day)}
      onChange={(out) => set(out ? [...excluded, day] : excluded.filter((each) => each !== day))}
    >
      Leave out<span class="unseen"> {longDay(day)}</span>
    </Check>
  );
  const areAllOut = excluded.length === days.length;
  return (
    <>
      <p class="remark">
        These count toward the error until you leave them out. Leave out only those you would see coming.
      </p>
      <Table
        sheet={sheet}
        renderCell={(row, column) => (column === 4 ? toggle(days[row] ?? 0) : undefined)}
        title="Days that stand out"
        tools={
          <LinkButton onClick={() => set(areAllOut ? [] : days)}>
            {areAllOut ? "Put all back" : "Leave all out"}
          </LinkButton>
        }
      />
    </>
  );
}
