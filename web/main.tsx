import { render } from "preact";
import "./styles/index.css";
import { App } from "./app";
import { startTasks } from "./engine/task";
import { takeDrops } from "./files/drop-zone";
import { keepInBrowser } from "./keeping/storage";
import { firstNeedIsDue } from "./what-if/answer";
import { followAddress } from "./what-if/link";

const root = document.getElementById("app");
if (root) {
  followAddress(keepInBrowser());
  takeDrops();
  startTasks();
  firstNeedIsDue().then(() => {
    root.replaceChildren();
    render(<App />, root);
  });
}
