import { render } from "preact";
import { App } from "./app.js";
import "./style/theme.css";
import "./style/layout.css";
import "./style/controls.css";
import "./style/panels.css";

render(<App />, document.body);
