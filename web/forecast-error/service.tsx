import type { Calibration, ServiceFigures } from "busyness-calculator";
import type { JSX } from "preact";
import { calibrationTask, lacksShrinkage, reportedFields } from "../centre/calibration";
import { count, listed, number, percent, shortDay } from "../text/format";
import { Chart, colours, errorLine, exactLine, percentTicks } from "../ui/chart";
import { FieldInput } from "../ui/field-input";
import { dot, line, ruleX, text } from "../ui/lazy";
import { shareCell, sheetOf } from "../ui/sheet";
import { Result } from "../ui/status";

type Check = NonNullable<Calibration["check"]>;
type CheckedDay = Calibration["days"][number];

const seconds = (value: number | null): string => `${number(value ?? 0)}\u00a0s`;

const reasons: Record<NonNullable<Calibration["reason"]>, (fit: Calibration) => string> = {
  extraNegative: () => "service was better than these people could give, so the count of people may be too low",
  extraTooLong: (fit) =>
    `people would lose ${seconds(fit.extraSeconds)} on every call, so the count may include people off the phones`,
  patienceTooShort: (fit) => `callers would hang up after only ${seconds(fit.patienceSeconds)}`,
  patienceTooLong: (fit) => `callers would wait for ${seconds(fit.patienceSeconds)}`,
  erlangCBetter: () => "plain Erlang C predicted the later days better",
  uncalibratedBetter: () => "the model predicted the later days better without it",
  missesLaterDays: () => "it missed the later days",
  periodsTooLong: () => "its periods are too long to check service on",
};

const modelNames = { calibrated: "the fitted model", uncalibrated: "the model without a fit", erlangC: "Erlang C" };

function whatPlansUse(fit: Calibration): string {
  const { verdict, reason, use, model } = fit;
  const figures = listed(
    [
      use.extraSeconds !== null && `${seconds(use.extraSeconds)} lost per call`,
      use.patienceSeconds !== null && `a patience of ${seconds(use.patienceSeconds)}`,
    ].filter((each) => each !== false),
  );
  const why = reason ? reasons[reason](fit) : "";
  const obstacles: Partial<Record<Calibration["verdict"], string>> = {
    implausible: `A fit is not plausible: ${why}. `,
    periodsTooLong: `Service cannot be checked: ${why}. `,
    patienceOnly: "The file has hang-ups and waits but no people, so service cannot be checked. ",
    tooFewDays: "There are too few days to check a fit on later ones. ",
  };
  const used = model === "erlangC" ? "lost time matched to Erlang C" : figures || (model && modelNames[model]);
  return `${obstacles[verdict] ?? ""}${used ? `Plans use ${used}.` : ""}`;
}

const ruleSources: Record<Calibration["abandonRuleSource"], string> = {
  given: "You said",
  detected: "Your figures show",
  assumed: "It is assumed",
};

const ruleRemarks: Record<Calibration["abandonRule"], string> = {
  counted: "hang-ups count against the service level",
  shortLeftOut: "quick hang-ups are left out of the service level",
  leftOut: "all hang-ups are left out of the service level",
};

function ServiceChart({ fit, check }: { fit: Calibration; check: Check }): JSX.Element {
  const key: keyof ServiceFigures = check.delivered.service === null ? "abandon" : "service";
  const name = key === "service" ? "Service level" : "Abandoned";
  const overall = (which: "delivered" | "calibrated" | "uncalibrated" | "erlangC"): string =>
    percent(check[which][key] ?? 0, 1);
  const of = (which: "delivered" | "calibrated" | "uncalibrated" | "erlangC") => ({
    x: (day: CheckedDay) => new Date(day.day),
    y: (day: CheckedDay) => day[which][key],
  });
  const best = fit.model ?? "calibrated";
  const firstJudged = [new Date(check.firstDay - 43_200_000)];
  return (
    <Chart
      title={`On ${count(check.days, "later day")}, ${modelNames[best]} predicted ${overall(best)} ${key === "service" ? "service" : "abandonment"} where ${overall("delivered")} was delivered`}
      name="Predicted and delivered service"
      legend={[
        { label: "Delivered", colour: colours.ink, mark: "dot" },
        { label: "Fitted model", colour: colours.error, mark: "line" },
        { label: "Model before the fit", colour: colours.muted, mark: "line" },
        { label: "Erlang C", colour: colours.exact, mark: "dashed" },
      ]}
      draw={(width) => ({
        marginRight: 36,
        x: { type: "utc", label: "Day", ticks: width / 170, tickFormat: (day: Date) => shortDay(day.getTime()) },
        y: { label: name, nice: true, tickFormat: percentTicks },
        marks: [
          ruleX(firstJudged, { stroke: colours.muted }),
          text(firstJudged, {
            x: (day: Date) => day,
            frameAnchor: "top",
            textAnchor: "start",
            dx: 4,
            dy: -14,
            text: () => "Not seen by the fit →",
          }),
          line(fit.days, { ...of("uncalibrated"), stroke: colours.muted, strokeWidth: 1 }),
          line(fit.days, { ...of("erlangC"), ...exactLine, strokeWidth: 1.25 }),
          line(fit.days, { ...of("calibrated"), ...errorLine }),
          dot(fit.days, { ...of("delivered"), fill: colours.ink, r: 3 }),
        ],
      })}
      numbers={() =>
        sheetOf("", fit.days, [
          ["Day", ({ day }) => ({ start: day, part: "date" })],
          ["Delivered", (day) => shareCell(day.delivered[key])],
          ["Fitted model", (day) => shareCell(day.calibrated[key])],
          ["Before the fit", (day) => shareCell(day.uncalibrated[key])],
          ["Erlang C", (day) => shareCell(day.erlangC[key])],
          ["Seen by the fit", (day) => (day.isJudged ? "no" : "yes")],
        ])
      }
      notes={`The fitted model said ${overall("calibrated")}, the model before the fit ${overall("uncalibrated")}, and Erlang C ${overall("erlangC")}. Each was given the calls, handle time and people that every period really had, so forecast error plays no part here. ${key === "service" ? `${ruleSources[fit.abandonRuleSource]} that ${ruleRemarks[fit.abandonRule]}.` : ""}`}
    >
      <p class="remark">{whatPlansUse(fit)}</p>
    </Chart>
  );
}

export function ServiceCheck(): JSX.Element {
  const fit = calibrationTask.latest.value?.result;
  return (
    <section id="service-check">
      {lacksShrinkage.value ? (
        <p class="remark">The file counts people scheduled. Type its shrinkage to check the model on your service.</p>
      ) : (
        <Result task={calibrationTask} label="Checking">
          {fit &&
            (fit.check ? <ServiceChart fit={fit} check={fit.check} /> : <p class="remark">{whatPlansUse(fit)}</p>)}
        </Result>
      )}
      <div class="choices wide">
        {reportedFields.value.map((field) => (
          <FieldInput key={field.name} field={field} />
        ))}
      </div>
    </section>
  );
}
