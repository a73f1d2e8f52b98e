import { render } from "preact";
import "./styles/index.css";
import { App } from "./app";
import { isSupported } from "./engine/support";
import { startTasks } from "./engine/task";
import { followAddress } from "./keeping/link";
import { keepInBrowser } from "./keeping/storage";

const root = document.getElementById("app");
if (root && isSupported()) {
  followAddress(keepInBrowser());
  startTasks();
  root.replaceChildren();
  render(<App />, root);
} else {
  document.getElementById("unsupported")?.classList.add("at-once");
}
