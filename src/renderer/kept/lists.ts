// The lists of what is kept. They follow this page's changes at once, and those of other pages and programs soon.
import { signal } from "@preact/signals";
import { useState } from "preact/hooks";
import type { Api } from "../../protocol/api.js";
import type { Call } from "../../support/rpc.js";
import { server } from "../connection.js";
import { usePolling } from "../hooks.js";
import { report } from "../notices.js";

const POLL_MILLISECONDS = 2000;
const changes = signal(0);

/** A call after which the lists are out of date. If it is refused, they may well have been so before. */
export const change: Call<Api> = (name, ...args) => server.call(name, ...args).finally(() => changes.value++);

type ListName = "runs" | "studies" | "bin";

/** It is asked for again and again, as long as it is `wanted`. */
export function useList<Name extends ListName>(
  name: Name,
  wanted: (latest: ReturnType<Api[Name]>) => boolean = () => true,
): ReturnType<Api[Name]> | undefined {
  const [list, setList] = useState<ReturnType<Api[Name]>>();
  const resting = list !== undefined && !wanted(list);
  const poll = (): unknown =>
    resting || server.call<ListName>(name, null).then((latest) => setList(latest as typeof list), report);
  usePolling(poll, POLL_MILLISECONDS, `${changes.value} ${resting}`);
  return list;
}
