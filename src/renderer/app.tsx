import { useSignalEffect } from "@preact/signals";
import type { JSX } from "preact";
import { BackEndBadge } from "./badge.js";
import { connect, link, server } from "./connection.js";
import { IconButton } from "./controls/icons.js";
import icon from "./icon.svg";
import { dismiss, notice, report } from "./notices.js";
import { CrashOffer } from "./runs/crash.js";
import { prefer, preferences, runningStudy } from "./shared.js";
import { theme } from "./theme.js";
import { currentView, pageIsVisible, VIEWS } from "./views.js";

function Masthead(): JSX.Element {
  const other = theme.value === "dark" ? "light" : "dark";
  return (
    <header class="masthead">
      <img src={icon} alt="" />
      <h1>Hexcage</h1>
      <nav aria-label="Views">
        {Object.entries(VIEWS).map(([name, { label }]) => (
          <a key={name} href={`#${name}`} aria-current={name === currentView.value ? "page" : undefined}>
            {label}
            {name === "studies" && runningStudy.value && <span class="running">running</span>}
          </a>
        ))}
      </nav>
      <BackEndBadge />
      <IconButton icon="theme" label={`Change to the ${other} theme`} onClick={() => prefer({ theme: other })} />
    </header>
  );
}

function Banners(): JSX.Element {
  return (
    <>
      {link.value === "lost" && (
        <div class="banner" role="alert">
          The connection to Hexcage is lost. If Hexcage has ended, start it again and open its new address.
          <button type="button" onClick={connect}>
            Reconnect
          </button>
        </div>
      )}
      {notice.value && (
        <div class="banner" role="alert">
          {notice.value.text}
          <IconButton icon="close" label="Dismiss" onClick={dismiss} />
        </div>
      )}
    </>
  );
}

export function App(): JSX.Element {
  const { View } = VIEWS[currentView.value];
  useSignalEffect(() => {
    if (link.value !== "open") return;
    server.call("showing", pageIsVisible.value ? currentView.value : null).catch(report);
  });
  return (
    <>
      <Masthead />
      {preferences.value && <View />}
      <Banners />
      {preferences.value && <CrashOffer />}
    </>
  );
}
