import { render } from "preact";
import "./styles/index.css";
import { App } from "./app";

import { startTasks } from "./engine/task";
import { followAddress } from "./keeping/link";
import { keepInBrowser } from "./keeping/storage";
import { number } from "./ui/format";

const root = document.getElementById("app");
if (root) {
  followAddress(keepInBrowser());
  startTasks();
  root.replaceChildren();
  render(<App />, root);
  // The first number format is slow to set up, so that is done while the worker finds the first answer.
  setTimeout(() => number(0));
}
