import { type Ref, ref, watch } from 'vue';
import type { Parsed } from './parse-number.ts';

export interface FieldProps {
  label: string;
  help?: string;
  /** A problem found elsewhere, such as by the check of the whole study. */
  error?: string;
  disabled?: boolean;
  /** For table cells and toolbars: the label is for screen readers only, and there is no line of help. */
  bare?: boolean;
}

export interface Choice<Value> {
  value: Value;
  label: string;
  hint?: string;
  disabled?: boolean;
}

interface DraftOptions<Value> {
  value: () => Value;
  format: (value: Value) => string;
  parse: (text: string) => Parsed<Value>;
  commit: (value: Value) => void;
}

export interface Draft {
  text: Ref<string>;
  error: Ref<string | undefined>;
  type: (text: string) => void;
  /** Ends a spell of typing. Invalid text stays, with its error. */
  leave: () => void;
}

/** The text of a field while it is typed: valid text is committed at once, and invalid text is kept and explained. */
export function useDraft<Value>({ value, format, parse, commit }: DraftOptions<Value>): Draft {
  const text = ref(format(value()));
  const error = ref<string>();
  let beforeTyping: { value: Value } | undefined;
  let committedText = text.value;

  function commitIfNew(next: Value): void {
    committedText = format(next);
    if (committedText !== format(value())) commit(next);
  }

  function type(typed: string): void {
    beforeTyping ??= { value: value() };
    text.value = typed;
    const parsed = parse(typed);
    error.value = 'error' in parsed ? parsed.error : undefined;
    // On the way to an invalid "250", "25" was valid. Nobody meant that, so the earlier value comes back.
    commitIfNew('error' in parsed ? beforeTyping.value : parsed.value);
  }

  function leave(): void {
    beforeTyping = undefined;
    if (!error.value) text.value = committedText = format(value());
  }

  watch(
    () => format(value()),
    (shown) => {
      if (shown === committedText) return;
      error.value = undefined;
      beforeTyping = undefined;
      text.value = committedText = shown;
    },
  );

  return { text, error, type, leave };
}
