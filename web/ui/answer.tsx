import type { ComponentChildren, JSX } from "preact";
import { reword } from "../state/channel";
import { nounFor, number } from "../text/format";
import { DoubtList, DoubtMarker } from "./doubts";

/** A figure as it is written, and the words after it. */
export type LeadFigure = [figure: string, words: string];

/** A rounded figure with its noun, in the singular or the plural as it needs. */
export const counted = (value: number, noun: string): LeadFigure => [number(value), nounFor(number(value), noun)];

interface Props {
  figures: LeadFigure[];
  /** The main button, and the menu of the other exports. */
  actions?: ComponentChildren;
  /** One sentence. */
  children: ComponentChildren;
  steps?: ComponentChildren;
}

/** What every view and tab begins with. The figures are the largest thing on the screen. */
export function Answer({ figures, actions, children, steps }: Props): JSX.Element {
  return (
    <div class="answer">
      <p class="lead" aria-live="polite">
        {figures.map(([figure, words]) => (
          <span key={words}>
            <b>{figure}</b> {reword(words)}{" "}
          </span>
        ))}
      </p>
      <p class="sentence">
        <span>{children}</span> <DoubtMarker />
      </p>
      <DoubtList />
      {steps}
      <div class="actions">{actions}</div>
    </div>
  );
}
