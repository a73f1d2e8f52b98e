import type { JSX } from "preact";
import { embeddedText } from "./engine/embedded";
import { WorkspaceMenu } from "./menu";
import { type View, view } from "./state/view";
import { StorageNote, StorageQuestions } from "./storage/questions";
import { Banner } from "./ui/banner";
import { Tabs } from "./ui/controls";
import { Fold } from "./ui/fold";
import { Progress } from "./ui/status";
import { WhatIfView } from "./what-if/view";

const titles: Record<View, string> = { whatIf: "What if", forecastError: "Forecast error", plan: "Plan" };

type Views = typeof import("./views");

function Footer(): JSX.Element {
  return (
    <footer>
      <StorageNote />
      <Fold title="About and licences">
        <p>Based on Steckley, Henderson and Mehrotra, “Forecast errors in service systems” (2009).</p>
        <pre>{embeddedText("notices")}</pre>
      </Fold>
    </footer>
  );
}

function Current({ views }: { views?: Views }): JSX.Element | undefined {
  if (view.value === "whatIf")
    return (
      <WhatIfView actions={views && <views.WhatIfActions />} sidebar={views && <views.WhatIfInputs />}>
        {views && <views.WhatIfDetails />}
      </WhatIfView>
    );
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
        <Banner />
        <Progress>
          <p>Nothing leaves your device.</p>
        </Progress>
        <WorkspaceMenu />
      </header>
      <main>
        <StorageQuestions />
        {views && <views.Inbox />}
        <Current views={views} />
      </main>
      <Footer />
    </>
  );
}
