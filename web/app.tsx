import type { JSX } from "preact";
import { inbox } from "./centre/source";
import { embeddedText } from "./engine/embedded";
import { WorkspaceMenu } from "./menu";
import { type View, view } from "./state/view";
import { StorageNote, StorageQuestions } from "./storage/questions";
import { Banner } from "./ui/banner";
import { Tabs } from "./ui/controls";
import { Fold } from "./ui/fold";
import { WhatIfView } from "./what-if/view";

const titles: Record<View, string> = { whatIf: "What if", forecastError: "Forecast error", plan: "Plan" };

type Views = typeof import("./views");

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

function Current({ views }: { views?: Views }): JSX.Element | undefined {
  if (view.value === "whatIf") return <WhatIfView>{views && <views.WhatIfDetails />}</WhatIfView>;
  return views && (view.value === "plan" ? <views.PlanView /> : <views.ForecastErrorView />);
}

/** Without its `views` it is only the frame and the first answer. */
export function App({ views }: { views?: Views }): JSX.Element {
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
        {views && <views.ReadingPanel source={inbox} />}
        <Current views={views} />
      </main>
      <Footer />
    </>
  );
}
