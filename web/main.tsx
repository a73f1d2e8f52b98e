import { render } from "preact";
import "./styles/index.css";
import { App } from "./app";

import { startTasks } from "./engine/task";
import { takeDrops } from "./files/drop-zone";
import { keepInBrowser } from "./keeping/storage";
import { followAddress } from "./what-if/link";

const root = document.getElementById("app");
if (root) {
  followAddress(keepInBrowser());
  takeDrops();
  startTasks();
  // The first question is answered while the page is drawn.
  engineUnderWay.then(() => {
    // The first number format is slow to set up, and better done before the answer than after it.
    (0).toLocaleString();
    root.replaceChildren();
    render(<App />, root);
  });
}
