// The form elements of every view. Each has a label, and room beside it for what is wrong with its value.
import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import { InputError, unlessRefused, windowMessageOf } from "../../support/errors.js";

interface TextFieldProps {
  label: string;
  value: string;
  /** Called on Enter and on leaving the field, if the text has changed. Once that has settled, `value` shows again. */
  onCommit(text: string): unknown;
  /**
   * For a field of numbers. What this makes of the text is committed and shown in its place, so that the user sees what was
   * understood. Text that it refuses is committed as it is, lest an action take the value before it.
   */
  read?(text: string): unknown;
  error?: string;
  hint?: string;
  placeholder?: string;
  /** For a list, which goes on in further lines. */
  wraps?: boolean;
  /** Stands to the right of the input. */
  children?: ComponentChildren;
}

/** Numbers in their plain form. Anything else stays as it was typed. */
function understood(text: string, read: TextFieldProps["read"]): { text: string; doubt?: string } {
  return unlessRefused(
    () => {
      const values = text && read ? [read(text)].flat() : [text];
      return { text: values.every(Number.isFinite) ? values.join(", ") : text };
    },
    (refusal) => ({ text, doubt: windowMessageOf(refusal) }),
  );
}

export function TextField({
  label,
  value,
  onCommit,
  read,
  error: refusal,
  hint,
  placeholder,
  wraps,
  children,
}: TextFieldProps): JSX.Element {
  const id = useId();
  const [text, setText] = useState(value);
  const [commits, setCommits] = useState(0);
  const typing = useRef(false);
  const [doubt, setDoubt] = useState<string>();
  const error = doubt ?? refusal;
  useLayoutEffect(() => setDoubt(understood(value, read).doubt), [value]);
  // Text that was refused stays until it is mended or another value takes over. Nothing replaces text that is being typed.
  // A plain effect would come a frame late, and could drop the selection that the next key is meant to replace.
  useLayoutEffect(() => {
    if (!error && !typing.current) setText(value);
  }, [value, error, commits]);
  const box = {
    id,
    value: text,
    placeholder,
    autocomplete: "off",
    spellcheck: false,
    "aria-invalid": Boolean(error),
    "aria-describedby": `${id}-note`,
    onInput: ({ target }: Event) => {
      typing.current = true;
      setText((target as HTMLInputElement).value);
    },
    onBlur: () => {
      // Typed, and typed back: there is no change to commit.
      if (typing.current) setCommits((count) => count + 1);
      typing.current = false;
    },
    onChange: async ({ target }: Event) => {
      typing.current = false;
      const typed = understood((target as HTMLInputElement).value.trim(), read);
      setText(typed.text);
      setDoubt(typed.doubt);
      try {
        await onCommit(typed.text);
      } catch (failure) {
        if (!(failure instanceof InputError)) throw failure;
        setDoubt(windowMessageOf(failure));
      }
      setCommits((count) => count + 1);
    },
  };
  const enter = (event: KeyboardEvent): void => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    if (typing.current) void box.onChange(event);
  };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <div class="row">
        {wraps ? <textarea {...box} onKeyDown={enter} /> : <input {...box} />}
        {children}
      </div>
      <p id={`${id}-note`} class={error ? "note error" : "note"} role={error ? "alert" : undefined}>
        {error ?? hint}
      </p>
    </div>
  );
}

interface ChoiceProps<T extends string> {
  label: string;
  value: T | undefined;
  options: Readonly<Partial<Record<T, string>>>;
  onChange(value: T): void;
  /** Leaves the label to screen readers. */
  bare?: boolean;
}

/** A few options, all in view. */
export function Segments<T extends string>({ label, value, options, onChange, bare }: ChoiceProps<T>): JSX.Element {
  const id = useId();
  return (
    <fieldset class={bare ? "bare" : "field"}>
      <legend class={bare ? "unseen" : undefined}>{label}</legend>
      <div class="segments">
        {(Object.keys(options) as T[]).map((option) => (
          <label key={option}>
            <input type="radio" name={id} checked={option === value} onChange={() => onChange(option)} />
            <span>{options[option]}</span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}

export function Select<T extends string>({ label, value, options, onChange, bare }: ChoiceProps<T>): JSX.Element {
  const id = useId();
  return (
    <div class={bare ? "bare" : "field"}>
      <label for={id} class={bare ? "unseen" : undefined}>
        {label}
      </label>
      <select id={id} value={value} onChange={({ currentTarget }) => onChange(currentTarget.value as T)}>
        {(Object.keys(options) as T[]).map((option) => (
          <option key={option} value={option}>
            {options[option]}
          </option>
        ))}
      </select>
    </div>
  );
}
