import type { Call } from "../boundary.js";
import type { RefusalDetails } from "../refusal.js";
import type { Reading } from "../types/reading.js";

/** The options with which the core takes a sheet's text. */
export const sheetOptions = { delimiter: "\t", isSheet: true } as const;

const trialBytes = 1 << 18;

/** What each mark of a history is worth. The number of periods only breaks ties. */
const worth = {
  /** The sheet needs only an answer from the user. */
  question: 30,
  shortPeriods: 20,
  actual: 6,
  /** A grid does not say what it holds. A plan's shows agents, and must lose to the plan's own list of periods. */
  guessedActual: 3.5,
  forecast: 3,
  agents: 1,
  handleTime: 0.5,
  anyPeriods: 1,
};

function trial(call: Call, text: Uint8Array): number {
  const start = text.length > trialBytes ? text.subarray(0, text.lastIndexOf(10, trialBytes) + 1) : text;
  const attempt = (options: object): Reading & { refusal?: RefusalDetails } =>
    call("read", { files: [{ ...sheetOptions, skipBadRows: true, ...options }], today: Date.now() }, undefined, [
      start,
    ]);
  let reading = attempt({});
  // Any order of dates will do to see what the sheet holds.
  if (reading.refusal?.code === "ambiguous-date") reading = attempt({ dateOrder: "dmy" });
  const { queues, notices, files, refusal } = reading;
  const [queue] = queues;
  if (!queue) return refusal?.code.startsWith("ambiguous") ? worth.question : start.length / (2 * trialBytes);
  const { periods, forecastUnknown, actualUnknown, handleSeconds } = queue.summary;
  const isGuess =
    files[0]?.shape.startsWith("day") ||
    notices.some(({ code }) => /^(guessed-column|queue-columns|no-headings)$/.test(code));
  const marks: [boolean, number][] = [
    [true, worth.anyPeriods],
    [queue.start !== null && (queue.periodMinutes ?? 0) < 1440, worth.shortPeriods],
    [actualUnknown < periods, isGuess ? worth.guessedActual : worth.actual],
    [forecastUnknown < periods, worth.forecast],
    [queue.agents !== undefined, worth.agents],
    [handleSeconds !== null, worth.handleTime],
  ];
  const estimatedPeriods = (periods * text.length) / start.length;
  return marks.reduce((sum, [has, points]) => sum + (has ? points : 0), estimatedPeriods / 1e8);
}

/** The sheet whose first part reads most like a history. If none can be read, the largest. */
export function chooseSheet<Sheet extends { text: Uint8Array }>(call: Call, sheets: [Sheet, ...Sheet[]]): Sheet {
  if (sheets.length === 1) return sheets[0];
  const scores = sheets.map((sheet) => trial(call, sheet.text));
  return sheets[scores.indexOf(Math.max(...scores))] ?? sheets[0];
}
