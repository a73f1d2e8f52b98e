import { Field } from "../state/field";
import { keptFlag } from "../state/kept";

/** What the tabs of Plan keep, apart from their prices. */

export const showsPeriods = keptFlag("showsPeriods");
export const showsWeeks = keptFlag("showsWeeks");

export const timeNow = new Field("timeNow", {
  label: "Time now",
  unit: "",
  help: "Such as 11:00.",
  initial: "",
  blank: "hh:mm",
  kind: "clock",
  min: 0,
  max: 1440,
});
export const overForecast = new Field("overForecast", {
  label: "Calls so far, over forecast",
  unit: "%",
  help: "20 for a fifth over; −10 for a tenth under.",
  initial: "",
  blank: "?",
  kind: "percent",
  min: -100,
  max: 1000,
});
