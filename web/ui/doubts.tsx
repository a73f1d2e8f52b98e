import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useContext } from "preact/hooks";
import type { Basis } from "../state/basis";
import { originText } from "../state/basis";
import { wantedField } from "../state/field";
import { view } from "../state/view";
import { capitalised, longDay, now } from "../text/format";
import { LinkButton } from "./controls";
import type { Cell } from "./sheet";
import type { Doubts } from "./standing";
import { DoubtsAround } from "./standing";

const isOpen = signal(false);

/** Adds to the doubts of everything inside it. */
export function WithDoubts({
  basis = [],
  cautions = [],
  children,
}: Partial<Doubts> & { children: ComponentChildren }): JSX.Element {
  const outer = useContext(DoubtsAround);
  const all = { basis: [...basis, ...outer.basis], cautions: [...cautions, ...outer.cautions] };
  return <DoubtsAround.Provider value={all}>{children}</DoubtsAround.Provider>;
}

/** Counts what is assumed and what needs checking, and opens the list of them. */
export function DoubtMarker(): JSX.Element {
  const { basis, cautions } = useContext(DoubtsAround);
  const assumed = basis.filter(({ source }) => source === "assumed").length;
  const counts = [assumed > 0 && `${assumed} assumed`, cautions.length > 0 && `${cautions.length} to check`].filter(
    Boolean,
  );
  const toggle = (): void => {
    isOpen.value = !isOpen.value;
  };
  return (
    <button
      type="button"
      class={counts.length > 0 ? "marker" : "marker clear"}
      aria-expanded={isOpen.value}
      onClick={toggle}
    >
      {counts.join(" · ") || "Nothing assumed"}
    </button>
  );
}

function Item({ item: { label, value, field, source } }: { item: Basis }): JSX.Element {
  const change = (): void => {
    // Forecast error has no inputs of its own. What it lists is Plan's.
    if (view.value === "forecastError") view.value = "plan";
    wantedField.value = field;
  };
  return (
    <li>
      {label}: {value}{" "}
      {field && source === "assumed" && (
        <LinkButton onClick={change}>
          Change<span class="unseen"> {label}</span>
        </LinkButton>
      )}
    </li>
  );
}

function Groups(): JSX.Element {
  const { basis, cautions } = useContext(DoubtsAround);
  const sources = new Set(["assumed", ...basis.map(originText)]);
  return (
    <>
      {cautions.length > 0 && (
        <div class="to-check">
          <h2>To check</h2>
          <ul>
            {cautions.map(({ text, remedy }) => (
              <li key={text}>
                {text} {remedy && <LinkButton onClick={remedy[1]}>{remedy[0]}</LinkButton>}
              </li>
            ))}
          </ul>
        </div>
      )}
      {[...sources].map((source) => {
        const items = basis.filter((item) => originText(item) === source);
        return (
          items.length > 0 && (
            <div key={source}>
              <h2>{capitalised(source)}</h2>
              <ul>
                {items.map((item) => (
                  <Item key={`${item.label} ${item.field ?? item.value}`} item={item} />
                ))}
              </ul>
            </div>
          )
        );
      })}
    </>
  );
}

export function DoubtList(): JSX.Element | null {
  return isOpen.value ? (
    <section class="doubts screen-only" aria-label="What this rests on">
      <Groups />
    </section>
  ) : null;
}

/** On paper, this stands in for the inputs and the marker. */
export function PrintedDoubts(): JSX.Element {
  return (
    <div class="print-only printed-doubts">
      <h2>What this rests on, as of {longDay(now())}</h2>
      <div class="doubts">
        <Groups />
      </div>
    </div>
  );
}

/** The same list, as the last rows of a workbook's summary. */
export const doubtRows = ({ basis, cautions }: Doubts): Cell[][] => [
  [],
  ["What it rests on"],
  ...basis.map((item) => [item.label, item.value, originText(item)]),
  ...(cautions.length > 0 ? [[], ["To check"], ...cautions.map(({ text }, i) => [`Point ${i + 1}`, text])] : []),
];
