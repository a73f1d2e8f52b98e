import { batch, computed, effect } from "@preact/signals";
import * as centre from "../state/centre";
import * as goal from "../state/goal";
import { keptSettings } from "../state/kept";
import { typedText } from "../state/typed-value";
import { view } from "../state/view";
import { announce } from "../ui/banner";
import { copy } from "../ui/save";
import * as whatIf from "../what-if/state";

/** Version 1: each field's name and number, then `v=1`. That comes last so that a link cut short is seen to be. */
const version = "1";

const requiredFields = [whatIf.calls, whatIf.periodMinutes, whatIf.agents, centre.handle, goal.target];
const fields = [
  ...requiredFields,
  centre.patience,
  centre.alpha,
  goal.level,
  goal.abandonLevel,
  goal.confidence,
  goal.maxAbandon,
  goal.maxOccupancy,
  goal.shrinkage,
  centre.absence,
  centre.bias,
  whatIf.lines,
  whatIf.handleSpread,
  whatIf.retryChance,
  whatIf.retrySeconds,
  whatIf.backlog,
];
const choices = ["measure", "handleLaw"];

/** Undefined while a field is wrong. */
const fragment = computed(() => {
  if (!whatIf.question.value) return undefined;
  const numbers = fields
    .filter((field) => whatIf.activeFields.value.includes(field) && field.optional !== undefined)
    .map((field) => [field.name, String(field.typed)]);
  const chosen = [
    ["measure", goal.measure.value],
    ...(whatIf.handleLaw.value === "exponential" ? [] : [["handleLaw", whatIf.handleLaw.value]]),
  ];
  return `#${new URLSearchParams([...numbers, ...chosen, ["v", version]])}`;
});

/** Every setting that the link decides, or what is wrong with it. */
function parse(hash: string): Map<string, string> | string {
  const given = new URLSearchParams(hash.slice(1));
  if (given.get("v") !== version)
    return Number(given.get("v")) > Number(version)
      ? "it comes from a newer version of Busyness"
      : "it is cut short or is not a scenario";
  const settings = defaults();
  for (const field of fields) if (field.spec.blank) settings.set(field.name, "");
  for (const [name, value] of given) {
    if (name === "v") continue;
    const field = fields.find((each) => each.name === name);
    const text = field ? typedText(value.trim() === "" ? Number.NaN : Number(value)) : value;
    const isValid = field ? !field.problemWith(text) : choices.includes(name) && keptSettings.get(name)?.accepts(value);
    if (!isValid) return `its “${name.slice(0, 30)}” is not valid`;
    settings.set(name, text);
  }
  const missing = requiredFields.find((field) => !given.has(field.name));
  return missing ? `it has no “${missing.name}”` : settings;
}

function defaults(): Map<string, string> {
  return new Map(
    [...fields.map((field) => field.name), ...choices].map((name) => [name, String(keptSettings.get(name)?.initial)]),
  );
}

function apply(settings: Map<string, unknown>): void {
  for (const [name, value] of settings) {
    const setting = keptSettings.get(name);
    if (setting) setting.signal.value = value;
  }
}

function openAddress(hasKeptCopy: boolean): void {
  // A reload finds the address as this page left it, and then the browser's own copy says more.
  const isOwn = history.state === location.hash && hasKeptCopy;
  if (location.hash.length <= 1 || location.hash === fragment.peek() || isOwn) return;
  const before = new Map([...keptSettings].map(([name, setting]) => [name, setting.signal.peek()]));
  const settings = parse(location.hash);
  batch(() => {
    apply(typeof settings === "string" ? defaults() : settings);
    centre.errorSource.value = "typed";
    centre.showAlphaAsPercent();
    view.value = "whatIf";
  });
  const undo = hasKeptCopy ? () => batch(() => apply(before)) : undefined;
  if (typeof settings === "string")
    announce(`This link is damaged: ${settings}. The default scenario is shown instead.`, { isProblem: true, undo });
  else if (undo) announce("The link’s scenario has replaced your own inputs.", { undo });
}

/** `wasKept` says whether the browser had a workspace to restore. */
export function followAddress(wasKept: boolean): void {
  openAddress(wasKept);
  addEventListener("hashchange", () => openAddress(false));
  effect(() => {
    const hash = fragment.value;
    // Browsers limit how often the address may change.
    const timer = setTimeout(() => hash && history.replaceState(hash, "", hash), 250);
    return () => clearTimeout(timer);
  });
}

export async function copyLink(): Promise<void> {
  if (fragment.value)
    await copy(
      location.href.replace(/#.*|$/, fragment.value),
      "Link copied. It holds these inputs and none of your files.",
    );
  else announce("Mend the marked input first.", { isProblem: true });
}
