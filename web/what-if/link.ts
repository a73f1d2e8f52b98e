import { batch, computed, effect, type Signal } from "@preact/signals";
import { entryFromVersion1 } from "../compat/version-1";
import type { Entry } from "../state/field";
import { keptSettings, remember } from "../state/kept";
import { announce } from "../state/message";
import { view } from "../state/view";
import { errorFigure } from "../text/format";
import { typedText } from "../text/typed-value";
import { copy } from "../ui/save";
import * as own from "./state";

/**
 * Each field's name and number, then `assumed` with the names of those that nobody typed or measured, then `v`. That
 * comes last so that a link cut short is seen to be. Version 1 had no `assumed`, and always had `agents`.
 * A link with no `channel` is for calls.
 */
const version = 2;

const { errorPercent, ...linked } = own.inputs.fields;
const requiredFields = [own.calls, own.periodMinutes, linked.handleSeconds, linked.targetSeconds];
const requiredForEmail = [own.dailyEmails, own.openHours, linked.handleSeconds, linked.targetHours];
const fields = [
  ...new Set([
    ...requiredFields,
    own.dailyEmails,
    own.openHours,
    own.agents,
    ...Object.values(linked),
    own.lines,
    own.handleSpread,
    own.retryChance,
    own.retrySeconds,
    own.backlog,
  ]),
];
const choices = ["channel", "measure", "handleLaw"];

/** Undefined while a field is wrong. */
const fragment = computed(() => {
  if (!own.question.value) return undefined;
  const active = fields.filter(
    (field) =>
      field === linked.alpha ||
      (field === linked.wildRatio && linked.wildShare.optional) ||
      own.activeFields.value.includes(field),
  );
  const numbers = active
    .filter((field) => field.optional !== undefined)
    .map((field) => [field.name, String(field.typed)]);
  const chosen = choices.flatMap((name) => {
    const setting = keptSettings.get(name);
    return setting && setting.signal.value !== setting.initial ? [[name, String(setting.signal.value)]] : [];
  });
  const assumed = active.filter(
    (field) => field.origin.source === "assumed" && (field.optional !== undefined || field.spec.isBlankTold),
  );
  const marks = assumed.length > 0 ? [["assumed", assumed.map((field) => field.name).join(".")]] : [];
  return `#${new URLSearchParams([...numbers, ...chosen, ...marks, ["v", String(version)]])}`;
});

/** The value of every setting that the link decides. Throws the reason if it is damaged. */
function parse(hash: string): Map<Signal<unknown>, unknown> {
  const given = new URLSearchParams(hash.slice(1));
  const linkVersion = Number(given.get("v"));
  if (linkVersion > version) throw new Error("it comes from a newer version of Busyness");
  if (!Number.isInteger(linkVersion) || linkVersion < 1) throw new Error("it is cut short or is not a scenario");
  const invalid = (name: string): Error => new Error(`its “${name.slice(0, 30)}” is not valid`);
  const unknown = [...given.keys()].find(
    (name) => !["v", "assumed", ...choices].includes(name) && !fields.some((field) => field.name === name),
  );
  if (unknown !== undefined) throw invalid(unknown);

  const channel = given.get("channel");
  const required = channel === "email" ? requiredForEmail : requiredFields;
  const assumed = given.get("assumed")?.split(".") ?? [];
  const entryOf = (name: string, text: string): Entry =>
    linkVersion === 1 ? entryFromVersion1(name, text) : assumed.includes(name) ? { assumed: text } : text;
  const settings = new Map<Signal<unknown>, unknown>();
  for (const field of fields) {
    const value = given.get(field.name);
    if (value === null && required.includes(field)) throw new Error(`it has no “${field.name}”`);
    const text = value === null ? "" : typedText(value.trim() === "" ? Number.NaN : Number(value));
    if (value !== null && field.problemWith(text)) throw invalid(field.name);
    // An absent input is blank, unless the link's channel has no such input.
    const isUnsaid = !field.spec.blank || field === (channel === "email" ? linked.patienceSeconds : linked.waiting);
    settings.set(field.entry, value === null && isUnsaid ? null : entryOf(field.name, text));
  }
  const alpha = given.has("alpha") ? Number(given.get("alpha")) : null;
  const errorText = alpha === null ? "" : typedText(errorFigure(alpha));
  settings.set(
    errorPercent.entry,
    typeof settings.get(linked.alpha.entry) === "string" ? errorText : { assumed: errorText },
  );
  for (const name of choices) {
    const setting = keptSettings.get(name);
    const value = given.get(name) ?? setting?.initial;
    if (!setting?.accepts(value)) throw invalid(name);
    settings.set(setting.signal, value);
  }
  return settings;
}

function openAddress(): void {
  if (location.hash.length <= 1 || location.hash === fragment.peek()) return;
  try {
    const settings = parse(location.hash);
    const undo = remember([...settings.keys(), view]);
    const hadTyped = fields.some((field) => field.isTyped);
    batch(() => {
      for (const [setting, value] of settings) setting.value = value;
      view.value = "whatIf";
    });
    if (hadTyped) announce("The link’s scenario has replaced your inputs in What if.", { undo });
  } catch (error) {
    announce(`This link is damaged: ${(error as Error).message}. Nothing was changed.`, { isProblem: true });
  }
}

/** `wasKept` says whether the browser had a workspace to restore. */
export function followAddress(wasKept: boolean): void {
  // A reload finds the address as this page left it, and then the browser's own copy says more.
  if (!wasKept || history.state !== location.hash) openAddress();
  addEventListener("hashchange", openAddress);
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
