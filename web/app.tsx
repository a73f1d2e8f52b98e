import type { JSX } from "preact";
import { inbox } from "./centre/source";
import { embeddedText } from "./engine/embedded";
import { ReadingPanel } from "./files/reading";
import { ForecastErrorView } from "./forecast-error/view";
import { StorageNote, StorageQuestions } from "./keeping/questions";
import { WorkspaceMenu } from "./menu";
import { PlanView } from "./plan/view";
import { type View, view } from "./state/view";
import { Banner } from "./ui/banner";
import { Tabs } from "./ui/controls";
import { Fold } from "./ui/fold";
import { WhatIfView } from "./what-if/view";

const titles: Record<View, string> = { whatIf: "What if", forecastError: "Forecast error", plan: "Plan" };
const views: Record<View, () => JSX.Element> = { whatIf: WhatIfView, forecastError: ForecastErrorView, plan: PlanView };

function Footer(): JSX.Element {
  return (
    <footer>
      <StorageNote />
      <p>Based on Steckley, Henderson and Mehrotra, “Forecast errors in service systems” (2009).</p>
      <Fold title="Licences">
        <pre>{embeddedText("notices")}</pre>
      </Fold>
    </footer>
  );
}

export function App(): JSX.Element {
  const Current = views[view.value];
  return (
    <>
      <header>
        <h1>
          Busyness<span class="print-only">: {titles[view.value]}</span>
        </h1>
        <Tabs label="Views" setting={view} names={titles} />
        <p class="promise">Nothing leaves your device.</p>
        <WorkspaceMenu />
      </header>
      <main>
        <Banner />
        <StorageQuestions />
        <ReadingPanel source={inbox} />
        <Current />
      </main>
      <Footer />
    </>
  );
}
