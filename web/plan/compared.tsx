import type { JSX } from "preact";
import type { ComparedPlan } from "../centre/compared-plans";
import { comparedPlans, isSamePlan, mostCompared, nameOfPlan, restorePlan } from "../centre/compared-plans";
import { remember } from "../state/kept";
import { announce } from "../state/message";
import { fteDigits } from "../text/format";
import type { Sheet } from "../ui/sheet";
import { chanceCell, figure, roundShare, sheetOf } from "../ui/sheet";
import { Table } from "../ui/table";

interface Props {
  /** The plan on the page, once all its figures are in. */
  current?: ComparedPlan;
}

const isKept = (plan: ComparedPlan): boolean => comparedPlans.value.some((each) => isSamePlan(each, plan));

export function KeepButton({ current }: Props): JSX.Element {
  const keep = (): void => {
    if (!current || isKept(current)) announce("This plan is kept already. Change an input, and keep that one too.");
    else if (comparedPlans.value.length < mostCompared) comparedPlans.value = [...comparedPlans.value, current];
    else announce(`${mostCompared} plans are kept already. Remove one first.`);
  };
  return (
    <button type="button" disabled={!current} onClick={keep}>
      Keep to compare
    </button>
  );
}

/** The kept plans, and after them the one on the page if it is none of those. */
export function comparedSheet(current?: ComparedPlan): Sheet | undefined {
  const [first] = comparedPlans.value;
  if (!first) return undefined;
  const digits = fteDigits(first.fte);
  const shownFte = (plan: ComparedPlan): number => Number(plan.fte.toFixed(digits));
  const unkept = current && !isKept(current) ? [current] : [];
  const plans = [...comparedPlans.value, ...unkept];
  return sheetOf("Compared", plans, [
    ["Plan", (plan) => nameOfPlan(plan, first) + (unkept.includes(plan) ? " (not kept)" : "")],
    ["FTE", (plan) => figure(plan.fte, digits)],
    [
      { title: "Change", isMinor: true },
      (plan) => (plan === first ? "" : { value: shownFte(plan) - shownFte(first), digits, isChange: true }),
    ],
    [{ title: "Hours", isMinor: true }, (plan) => figure(plan.hours)],
    plans.some((plan) => !plan.isAbandon) && ["Service", (plan) => (plan.isAbandon ? "" : roundShare(plan.service))],
    plans.some((plan) => plan.isAbandon) && ["Abandonment", (plan) => (plan.isAbandon ? roundShare(plan.service) : "")],
    ["A day misses", (plan) => chanceCell(plan.missChance)],
  ]);
}

export function Compared({ current }: Props): JSX.Element | null {
  const [plans, sheet] = [comparedPlans.value, comparedSheet(current)];
  if (!sheet) return null;
  const remove = (plan: ComparedPlan): void => {
    const undo = remember([comparedPlans]);
    comparedPlans.value = plans.filter((each) => each !== plan);
    announce("That plan is no longer kept.", { undo });
  };
  const isShown = (row: number): boolean => Boolean(current && isSamePlan(plans[row] ?? current, current));
  const named = (row: number): JSX.Element | undefined => {
    const [plan, name] = [plans[row], String(sheet.rows[row]?.[0])];
    return (
      plan && (
        <span class="kept-plan">
          <button
            type="button"
            class="link"
            title="Restore this plan"
            aria-label={`Restore: ${name}`}
            onClick={() => restorePlan(plan)}
          >
            {name}
          </button>
          <button type="button" class="quiet" aria-label={`Remove: ${name}`} onClick={() => remove(plan)}>
            ×
          </button>
        </span>
      )
    );
  };
  return (
    <Table
      title="Compared"
      sheet={sheet}
      rowClass={(row) => (isShown(row) ? "marked" : undefined)}
      renderCell={(row, column) => (column === 0 ? named(row) : undefined)}
    />
  );
}
