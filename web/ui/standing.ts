import { createContext } from "preact";

/** Whether the results around a component are for earlier inputs. Nothing stale may be exported, copied or printed. */
export const Stale = createContext(false);

/** What those results assume, which every export repeats. */
export const Assumed = createContext("");
