import { render } from "preact";
import "./styles/index.css";
import { App } from "./app";

import { startTasks } from "./engine/task";
import { followAddress } from "./keeping/link";
import { keepInBrowser } from "./keeping/storage";

const root = document.getElementById("app");
if (root) {
  followAddress(keepInBrowser());
  startTasks();
  // By now the first question is with the worker. The page is drawn while it is answered.
  setTimeout(() => {
    root.replaceChildren();
    render(<App />, root);
  });
}
