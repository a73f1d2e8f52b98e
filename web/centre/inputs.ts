import { batch, computed, type ReadonlySignal, type Signal } from "@preact/signals";
import type { Demand, Goal, Measure } from "busyness-calculator";
import { allValid, Field, type FieldSpec, type Measured } from "../state/field";
import { keptChoice } from "../state/kept";
import { hoursForMinutes, minutesForSeconds, shareForPercent } from "../state/slips";
import type { Channel } from "../text/channel-words";
import { alphaOfError, errorFigure } from "../text/format";
import { calibrated } from "./calibration";
import { measured, roundedAlpha } from "./measured";

export const measureNames: Record<Measure, string> = {
  answered: "Answered within the target",
  virtualWait: "Within the target, if nobody hung up",
  immediate: "Answered at once",
  abandon: "Abandoned",
};

const percent = { unit: "%", kind: "percent" } as const;
const seconds = { unit: "s", kind: "seconds", min: 1 } as const;
const unused = { initial: "", blank: "none" };

/** Hardly any call takes under this many seconds, and hardly any caller gives up in under this many. */
const shortestLikelyCall = 20;
const shortestLikelyPatience = 11;

export const shrinkageSpec: FieldSpec = {
  ...percent,
  ...unused,
  label: "Shrinkage",
  help: "All paid time off the phones, absence included.",
  isBlankTold: true,
  min: 0,
  max: 95,
  slip: shareForPercent,
};

/** By the names under which they are stored, and which the engine uses in its refusals. */
const specs = {
  handleSeconds: {
    ...seconds,
    label: "Handle time",
    help: "AHT, with wrap-up. Seconds or m:ss.",
    initial: "300",
    initials: { chat: "600", email: "360" },
    max: 86_400,
    slip: (text, value) => hoursForMinutes(text) ?? minutesForSeconds(shortestLikelyCall)(text, value),
  },
  patienceSeconds: {
    ...seconds,
    label: "Patience",
    help: "Mean wait before hanging up. Blank: Erlang C.",
    initial: "300",
    blank: "endless",
    max: 1e9,
    slip: minutesForSeconds(shortestLikelyPatience),
  },
  concurrency: {
    label: "Chats at a time",
    unit: "",
    help: "The most that one person holds.",
    initial: "2",
    kind: "whole",
    min: 1,
    max: 20,
  },
  slowdown: {
    ...percent,
    label: "Each further chat adds",
    help: "To the handle time. 0 if that was measured with so many at a time.",
    initial: "15",
    min: 0,
    max: 100,
    slip: shareForPercent,
  },
  waiting: {
    ...unused,
    label: "Backlog at the start",
    unit: "calls",
    help: "Waiting on the first morning.",
    isBlankTold: true,
    kind: "number",
    min: 0,
    max: 1e7,
  },
  extraSeconds: {
    ...seconds,
    ...unused,
    label: "Lost time per call",
    help: "Time on the phones that no report books to a call.",
    min: 0,
    max: 3600,
  },
  wildShare: {
    ...percent,
    ...unused,
    label: "Share of odd periods",
    help: "Those that stray much further than the rest.",
    min: 0,
    max: 50,
  },
  wildRatio: {
    label: "Their variance",
    unit: "×",
    help: "Over that of the other periods.",
    initial: "10",
    kind: "number",
    min: 1,
    max: 1e6,
  },
  absence: {
    ...percent,
    ...unused,
    label: "Unplanned absence",
    help: "Each person’s chance of not turning up.",
    min: 0,
    max: 90,
  },
  errorPercent: {
    ...percent,
    label: "Forecast error",
    help: "How far the true rate of calls is typically from the forecast.",
    initial: "20",
    blank: "none",
    min: 0,
    max: 1000,
    slip: shareForPercent,
  },
  alpha: {
    label: "The error as α",
    unit: "α",
    help: "The paper’s measure: error = 1/√α.",
    initial: "25",
    blank: "∞",
    kind: "number",
    min: 0.01,
    max: 1e15,
  },
  bias: {
    ...percent,
    ...unused,
    label: "Correct the forecast by",
    help: "For a forecast that is steadily low (+) or high (−).",
    min: -99,
    max: 10_000,
  },
  level: {
    ...percent,
    label: "Service level",
    help: "",
    initial: "80",
    initials: { email: "90" },
    min: 0,
    max: 99.99,
    slip: shareForPercent,
  },
  abandonLevel: {
    ...percent,
    label: "Abandonment goal",
    help: "The share of calls to stay under.",
    initial: "5",
    min: 0.01,
    max: 99,
  },
  targetSeconds: {
    ...seconds,
    label: "Answer within",
    help: "",
    initial: "20",
    initials: { chat: "60" },
    min: 0,
    max: 86_400,
    slip: minutesForSeconds(1),
  },
  targetHours: { label: "Answer within", unit: "h", help: "", initial: "8", kind: "number", min: 0.5, max: 240 },
  maxAnswerSeconds: {
    ...seconds,
    ...unused,
    label: "Mean wait, at most",
    help: "ASA. With a service level of 0, it is the only goal.",
    max: 86_400,
  },
  confidence: {
    ...percent,
    label: "Confidence",
    help: "90 meets the goal in 9 periods out of 10.",
    initial: "",
    blank: "long run",
    min: 1,
    max: 99.9,
    slip: shareForPercent,
  },
  maxAbandon: { ...percent, ...unused, label: "Abandonment cap", help: "Over the long run.", min: 0.01, max: 100 },
  maxOccupancy: {
    ...percent,
    ...unused,
    label: "Occupancy cap",
    help: "The share of time on the phones that is spent on calls.",
    min: 1,
    max: 100,
    slip: shareForPercent,
  },
  shrinkage: shrinkageSpec,
} satisfies Record<string, FieldSpec>;

export type InputName = keyof typeof specs;

/** What both What if and Plan need to know about a centre and its goal. Each has a set of its own. */
export class CentreInputs {
  readonly fields: Record<InputName, Field>;
  readonly measure: Signal<Measure>;
  /** Undefined while any of its fields is wrong. */
  readonly goal: ReadonlySignal<Goal | undefined>;

  constructor(
    prefix: string,
    readonly channel: Signal<Channel>,
    measureHandle: () => Measured | undefined = measured.handle,
    assumeLostTime?: () => string | undefined,
  ) {
    // The check on delivered service takes each agent to hold one call.
    const ifCalls = (measure: () => Measured | undefined) => () => (channel.value === "calls" ? measure() : undefined);
    // A measured tail belongs to the measured error. One that was typed is exactly the paper's.
    const withError = (measure: () => Measured | undefined) => () =>
      this.fields.alpha.entry.value === null ? measure() : undefined;
    const measures: Partial<Record<string, () => Measured | undefined>> = {
      handleSeconds: measureHandle,
      patienceSeconds: () => ifCalls(measured.patience)() ?? measured.reportedPatience(),
      errorPercent: measured.errorPercent,
      alpha: measured.alpha,
      bias: measured.bias,
      extraSeconds: ifCalls(measured.extra),
      wildShare: withError(measured.wildShare),
      wildRatio: withError(measured.wildRatio),
    };
    this.fields = Object.fromEntries(
      Object.entries(specs).map(([name, spec]) => [
        name,
        new Field(prefix + name, spec, measures[name], channel, name === "extraSeconds" ? assumeLostTime : undefined),
      ]),
    ) as Record<InputName, Field>;
    this.measure = keptChoice<Measure>(`${prefix}measure`, ["answered", "virtualWait", "immediate", "abandon"]);
    this.goal = computed(() => {
      if (!allValid(...this.goalFields)) return undefined;
      const { confidence, maxAnswerSeconds, maxAbandon, maxOccupancy, shrinkage } = this.fields;
      return {
        measure: this.goalMeasure,
        level: this.level.value,
        confidence: this.ifInUse(confidence),
        maxAnswerSeconds: this.ifInUse(maxAnswerSeconds),
        maxAbandon: this.ifInUse(maxAbandon),
        maxOccupancy: maxOccupancy.optional,
        shrinkage: shrinkage.optional,
      };
    });
  }

  get isEmail(): boolean {
    return this.channel.value === "email";
  }

  /** Nobody gives up on an email, so there is only one thing to count. */
  get goalMeasure(): Measure {
    return this.isEmail ? "answered" : this.measure.value;
  }

  get level(): Field {
    return this.goalMeasure === "abandon" ? this.fields.abandonLevel : this.fields.level;
  }

  get target(): Field {
    return this.isEmail ? this.fields.targetHours : this.fields.targetSeconds;
  }

  /** Whether the channel has this input. */
  readonly uses = (field: Field): boolean => {
    const { concurrency, slowdown, waiting, patienceSeconds, confidence, maxAnswerSeconds, maxAbandon } = this.fields;
    if (field === concurrency || field === slowdown) return this.channel.value === "chat";
    if (field === waiting) return this.isEmail;
    return !this.isEmail || ![patienceSeconds, confidence, maxAnswerSeconds, maxAbandon].includes(field);
  };

  private ifInUse(field: Field): number | undefined {
    return this.uses(field) ? field.optional : undefined;
  }

  get goalFields(): Field[] {
    const { shrinkage, confidence, maxAnswerSeconds, maxAbandon, maxOccupancy } = this.fields;
    return [this.level, this.target, shrinkage, confidence, maxAnswerSeconds, maxAbandon, maxOccupancy].filter(
      this.uses,
    );
  }

  /** Those that bear on an answer. α and the wild periods’ variance are left out, as details of the error. */
  get activeFields(): Field[] {
    const { handleSeconds, concurrency, slowdown, waiting, extraSeconds, ...more } = this.fields;
    const behaviour = [more.patienceSeconds, more.errorPercent, more.wildShare, more.bias, more.absence];
    return [handleSeconds, concurrency, slowdown, waiting, extraSeconds, ...this.goalFields, ...behaviour].filter(
      this.uses,
    );
  }

  /** Whether the patience and the lost time in use are those that passed the check on delivered service. */
  get isChecked(): boolean {
    const { patienceSeconds, extraSeconds } = this.fields;
    return (
      this.channel.value === "calls" &&
      Boolean(calibrated.value?.isChecked) &&
      [patienceSeconds, extraSeconds].every(({ entry }) => entry.value === null)
    );
  }

  get isValid(): boolean {
    return allValid(this.fields.alpha, this.fields.wildRatio, ...this.activeFields);
  }

  /** What a scenario and a horizon both say about the callers, the agents and the error. */
  get model(): Omit<Demand, "calls" | "periodMinutes" | "handleSeconds"> {
    const { extraSeconds, patienceSeconds, absence, alpha, wildShare, wildRatio, ...more } = this.fields;
    return {
      ...(this.channel.value === "chat" && { concurrency: more.concurrency.value, slowdown: more.slowdown.value }),
      ...(this.isEmail && { backlog: more.waiting.optional }),
      extraSeconds: extraSeconds.optional,
      patienceSeconds: this.ifInUse(patienceSeconds) ?? null,
      targetSeconds: this.target.value * (this.isEmail ? 3600 : 1),
      absence: absence.optional,
      alpha: alpha.optional ?? null,
      tail: wildShare.optional ? { share: wildShare.value, ratio: wildRatio.value } : undefined,
    };
  }

  get settings(): Signal<unknown>[] {
    return [this.channel, this.measure, ...Object.values(this.fields).map((field) => field.entry)];
  }

  /** The error and α are two ways to write one figure, so a change to either is a change to both. */
  readonly enter = (field: Field, text: string | null): void => {
    const { errorPercent, alpha, wildShare } = this.fields;
    batch(() => {
      field.entry.value = text;
      const twin = field === alpha ? errorPercent : field === errorPercent ? alpha : undefined;
      if (!twin || field.problem.value) return;
      wildShare.entry.value = null;
      if (text === null) twin.entry.value = null;
      else if (field === alpha) errorPercent.set(errorFigure(alpha.optional ?? null));
      else alpha.set(roundedAlpha(alphaOfError(errorPercent.value)));
    });
  };

  /** Each figure keeps its source: one that was measured or assumed there is so here. */
  copyFrom(other: CentreInputs): void {
    batch(() => {
      this.channel.value = other.channel.value;
      this.measure.value = other.measure.value;
      for (const [name, field] of Object.entries(this.fields)) {
        const theirs = other.fields[name as InputName];
        field.entry.value = theirs.entry.value;
        // A lost time that nobody gave is no reason for Plan to stop assuming one.
        const isUnsaid = name === "extraSeconds" && theirs.text.value === "";
        if (field.text.value !== theirs.text.value && !isUnsaid) field.entry.value = theirs.held;
      }
    });
  }
}
