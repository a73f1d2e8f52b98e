import { createContext } from "preact";
import type { Basis, Caution } from "../state/basis";

/** Whether the results around a component are for earlier inputs. Nothing stale may be exported, copied or printed. */
export const Stale = createContext(false);

/** What a result rests on, and what needs checking. The page, its printout and its exports all tell of these. */
export interface Doubts {
  basis: Basis[];
  cautions: Caution[];
}

export const noDoubts: Doubts = { basis: [], cautions: [] };
export const DoubtsAround = createContext(noDoubts);
