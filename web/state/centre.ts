import { batch } from "@preact/signals";
import { Field } from "./field";
import { keptChoice } from "./kept";

/** What What if and Plan both need to know about the centre. */

export const handle = new Field("handleSeconds", {
  label: "Handle time (AHT)",
  unit: "s",
  help: "Talk, hold and wrap-up. Seconds or m:ss.",
  initial: "300",
  kind: "seconds",
  min: 1,
  max: 86_400,
});

export const patience = new Field("patienceSeconds", {
  label: "Callers’ patience",
  unit: "s",
  help: "Mean wait before hanging up. Blank: Erlang C.",
  initial: "300",
  blank: "endless",
  kind: "seconds",
  min: 1,
  max: 1e9,
});

export const absence = new Field("absence", {
  label: "Unplanned absence",
  unit: "%",
  help: "Each agent’s chance of not turning up.",
  initial: "",
  blank: "none",
  kind: "percent",
  min: 0,
  max: 90,
});

export const errorPercent = new Field("errorPercent", {
  label: "Forecast error",
  unit: "%",
  help: "How far the forecast is typically off, beyond chance.",
  initial: "20",
  blank: "none",
  kind: "percent",
  min: 0,
  max: 1000,
});

export const alpha = new Field("alpha", {
  label: "The same, as α",
  unit: "α",
  help: "The paper’s measure: error = 1/√α.",
  initial: "25",
  blank: "∞",
  kind: "number",
  min: 0.01,
  max: 1e15,
});

export const bias = new Field("bias", {
  label: "Correct the forecast by",
  unit: "%",
  help: "For a forecast that is steadily low (+) or high (−).",
  initial: "",
  blank: "none",
  kind: "percent",
  min: -99,
  max: 10_000,
});

/** Whether α and the bias follow the loaded history, or were typed. */
export const errorSource = keptChoice("errorSource", ["typed", "history"]);

const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));

export function showAlphaAsPercent(): void {
  if (!alpha.problem.value) errorPercent.set(rounded(100 / Math.sqrt(alpha.optional ?? Infinity), 3));
}

export function showPercentAsAlpha(): void {
  if (!errorPercent.problem.value) alpha.set(errorPercent.value > 1e-7 ? rounded(errorPercent.value ** -2, 4) : null);
}

export function setForecastError(newAlpha: number | null, scale: number): void {
  batch(() => {
    alpha.set(newAlpha === null ? null : rounded(newAlpha, newAlpha < 100 ? 4 : 5));
    bias.set(scale === 1 ? null : Number((100 * (scale - 1)).toFixed(2)));
    showAlphaAsPercent();
  });
}

export const centreFields = [handle, patience, absence, errorPercent, alpha, bias];
