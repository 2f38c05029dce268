import { render } from "preact";
import { App } from "./app.js";
import { guardButtons } from "./controls/presses.js";
import "./style/theme.css";
import "./style/layout.css";
import "./style/controls.css";
import "./style/panels.css";

guardButtons();
render(<App />, document.body);
