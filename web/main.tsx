import { render } from "preact";
import "./styles/index.css";
// These declare settings that only the later views use.
import "./centre/compared-plans";
import "./centre/queues";
import "./centre/roster";
import "./centre/shifts";
import "./plan/hiring-inputs";
import "./plan/prices";
import "./plan/settings";
import { App } from "./app";
import { arrival, runScript } from "./engine/parts";
import { startTasks } from "./engine/task";
import { takeDrops } from "./files/drop-zone";
import { closeSettings } from "./state/kept";
import { announce } from "./state/message";
import { keepInBrowser } from "./storage/browser";
import { nextFrame } from "./ui/screen";
import { firstNeed, firstNeedIsDue } from "./what-if/answer";
import { followAddress } from "./what-if/link";

async function start(root: HTMLElement): Promise<void> {
  closeSettings();
  followAddress(keepInBrowser());
  takeDrops();
  startTasks();
  await firstNeedIsDue();
  root.replaceChildren();
  render(<App />, root);
  if (firstNeed.value) await nextFrame();

  await arrival("view-code");
  runScript("view-code");
  const views = await import("./views");
  startTasks();
  render(<App views={views} />, root);
}

const root = document.getElementById("app");
if (root) start(root).catch((error: Error) => announce(error.message, { isProblem: true }));
