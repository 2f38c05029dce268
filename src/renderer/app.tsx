import type { JSX } from "preact";
import { Explore } from "./explore/index.js";
import icon from "./icon.svg";

export function App(): JSX.Element {
  return (
    <>
      <header class="masthead">
        <img src={icon} alt="" />
        <h1>Hexcage</h1>
      </header>
      <Explore />
    </>
  );
}
