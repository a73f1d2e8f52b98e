// The build puts each part of the page into a template, as text, and follows it with an empty script that marks its
// end. The page starts long before the last of them has arrived.

export type Part =
  "first-answer" | "page-code" | EnginePart | "view-code" | "sample" | "library-code" | "notices" | SolverPart;
type EnginePart = "worker-code" | "engine";
type SolverPart = "solver-code" | "solver";

export const hasArrived = (part: Part): boolean => document.getElementById(`${part}-end`) !== null;

export const textOf = (part: Part): string =>
  document.querySelector<HTMLTemplateElement>(`template#${part}`)?.content.textContent ?? "";

/** Fails if the file ends first. */
export function arrival(part: Part): Promise<void> {
  return new Promise((resolve, reject) => {
    const look = (): void => {
      if (!hasArrived(part) && document.readyState === "loading") return;
      observer.disconnect();
      document.removeEventListener("readystatechange", look);
      if (hasArrived(part)) resolve();
      else reject(new Error("The end of this page's file is missing. Reload it, or save it again."));
    };
    const observer = new MutationObserver(look);
    observer.observe(document.body, { childList: true });
    document.addEventListener("readystatechange", look);
    look();
  });
}

/** For a part that the page can do without. */
export function onArrival(part: Part, use: () => void): void {
  arrival(part).then(use, () => {});
}

/** The security policy knows each of these scripts by its hash. */
export function runScript(part: Part): void {
  document.head.append(Object.assign(document.createElement("script"), { textContent: textOf(part) }));
}
