// Calls and their replies over any channel: the window's WebSocket, or the port of a thread.
import { InputError, messageOf } from "../support/errors.js";

export interface Call {
  id: number;
  name: string;
  request: unknown;
}

export interface Reply {
  id: number;
  result?: unknown;
  /** `input` says that the caller's request was at fault, and not the program. */
  error?: { message: string; input: boolean; setting?: string };
}

/** A set of functions of one argument each. */
export type Service<Api> = Record<keyof Api, (request: never) => unknown>;

export class Caller<Api extends Service<Api>> {
  readonly #waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  #calls = 0;

  constructor(private readonly send: (call: Call) => void) {}

  call<Name extends keyof Api & string>(
    name: Name,
    request: Parameters<Api[Name]>[0],
  ): Promise<Awaited<ReturnType<Api[Name]>>> {
    return new Promise((resolve, reject) => {
      const id = ++this.#calls;
      this.send({ id, name, request });
      this.#waiting.set(id, { resolve, reject });
    });
  }

  receive({ id, result, error }: Reply): void {
    const waiting = this.#waiting.get(id);
    this.#waiting.delete(id);
    if (error) waiting?.reject(error.input ? new InputError(error.message, error.setting) : new Error(error.message));
    else waiting?.resolve(result as never);
  }

  /** Fails every call that still waits, since the channel is gone. */
  abandon(reason: Error): void {
    for (const { reject } of this.#waiting.values()) reject(reason);
    this.#waiting.clear();
  }
}

export async function answer<Api extends Service<Api>>(api: Api, { id, name, request }: Call): Promise<Reply> {
  try {
    if (!Object.hasOwn(api, name)) throw new InputError(`There is no call named "${name}".`);
    return { id, result: await api[name as keyof Api](request as never) };
  } catch (error) {
    const input = error instanceof InputError;
    const message = (input && error.inWindow) || messageOf(error);
    return { id, error: { message, input, setting: input ? error.setting : undefined } };
  }
}
