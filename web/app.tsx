import type { JSX } from "preact";
import { embeddedText } from "./engine/embedded";
import { ForecastErrorView } from "./forecast-error/view";
import { WorkspaceMenu } from "./keeping/menu";
import { PlanView } from "./plan/view";
import { type View, view } from "./state/view";
import { Banner } from "./ui/banner";
import { Fold } from "./ui/fold";
import { WhatIfView } from "./what-if/view";

const views: Record<View, [title: string, component: () => JSX.Element]> = {
  whatIf: ["What if", WhatIfView],
  forecastError: ["Forecast error", ForecastErrorView],
  plan: ["Plan", PlanView],
};

function Footer(): JSX.Element {
  return (
    <footer>
      <p>Based on Steckley, Henderson and Mehrotra, “Forecast errors in service systems” (2009).</p>
      <Fold title="Licences">
        <pre>{embeddedText("notices")}</pre>
      </Fold>
    </footer>
  );
}

export function App(): JSX.Element {
  const [title, Current] = views[view.value];
  return (
    <>
      <header>
        <h1>
          Busyness<span class="print-only">: {title}</span>
        </h1>
        <nav aria-label="Views">
          {(Object.keys(views) as View[]).map((name) => (
            <button
              key={name}
              type="button"
              aria-current={name === view.value ? "page" : undefined}
              onClick={() => {
                view.value = name;
              }}
            >
              {views[name][0]}
            </button>
          ))}
        </nav>
        <p class="promise">Nothing leaves your device.</p>
        <WorkspaceMenu />
      </header>
      <main>
        <Banner />
        <Current />
      </main>
      <Footer />
    </>
  );
}
