import type { HiringFigures, Outlook, WeeklyNeed } from "busyness-calculator";
import { aheadTask } from "../centre/coming-weeks";
import { askForForecast, makeForecast } from "../centre/forecast";
import { isMadeHere } from "../centre/origin";
import { askForPlan, planTab } from "../centre/plan";
import { Task } from "../engine/task";
import { parseBy, problemWith, type Rule } from "../state/field";
import { view } from "../state/view";
import { dayMs } from "../text/format";
import { hiringRules, ownClasses } from "./hiring-inputs";

/** The forecast's weeks from its first day on, closed ones included, as far as the weeks ahead go. */
function forecastWeeks(): Outlook["weeks"] {
  const { outlook, weeks } = aheadTask.current ?? {};
  return outlook?.weeks.filter(({ day }) => day <= (weeks?.at(-1)?.firstDay ?? 0)) ?? [];
}

export const periodsTask = new Task(() => {
  const isShown = isMadeHere() && view.value === "plan" && planTab.value === "hiring";
  const whole = isShown ? forecastWeeks().filter(({ days }) => days === 7) : [];
  const [first, last] = [whole[0], whole.at(-1)];
  return first && last && askForForecast({ firstDay: first.day, lastDay: last.day + 6 * dayMs });
}, makeForecast);

export const needTask = new Task(
  () => {
    const asked = askForPlan(periodsTask.current);
    const options = { weeks: forecastWeeks() };
    return asked && { horizon: asked.horizon, goal: asked.goal, options };
  },
  ({ horizon, goal, options }, { engine, progress }) => engine.weeklyNeed(horizon, goal, options, progress),
);

export const cheapestTask = new Task(
  () => {
    const [need, rules] = [needTask.current, hiringRules()];
    return (
      need && rules && { weeks: need.weeks, asked: { ...rules, need: need.outlooks, firstDay: need.weeks[0]?.day } }
    );
  },
  ({ asked }, { engine }) => engine.hire(asked),
  { delayMs: 200 },
);

const classSize: Rule = { kind: "whole", min: 0, max: 1e5, blank: "0" };
export const sizeOf = (people: string): number => parseBy(people, classSize) || 0;
export const problemWithSize = (people: string): string | undefined => problemWith(people, classSize);

export interface HiringShown extends HiringFigures {
  need: WeeklyNeed["weeks"];
  cheapest: HiringFigures;
}

/** The figures of the user's own classes, or else of the cheapest. */
export const shownTask = new Task(
  () => {
    const [solved, own] = [cheapestTask.isFresh.value ? cheapestTask.latest.value : undefined, ownClasses.value];
    if (!solved || own?.some(({ people }) => problemWithSize(people))) return undefined;
    const startingOn = ({ day }: { day: number }): number =>
      (own ?? []).reduce((sum, each) => sum + (each.day === day ? sizeOf(each.people) : 0), 0);
    return { ...solved.request, cheapest: solved.result, hires: own && solved.request.weeks.map(startingOn) };
  },
  async ({ asked, weeks, cheapest, hires }, { engine }): Promise<HiringShown> => ({
    ...(hires ? await engine.assessHires(asked, hires) : cheapest),
    need: weeks,
    cheapest,
  }),
);
