import { useId, useRef, useState, type ReactNode, type Ref } from 'react';
import { formatTime, readTime, type TimeLimits } from '../../shared/common/text/time.ts';
import {
  formatRange,
  isRefusal,
  readNumber,
  readRange,
  type NumberLimits,
  type NumberRange,
  type Typed,
} from '../../shared/common/text/typed-number.ts';
import { forApp } from '../../shared/export/wording.ts';

interface Labelled {
  label: string;
  hint?: string;
  /** Keeps the label for screen readers only, as in a table's cell. */
  isBare?: boolean;
}

function Field({
  label,
  hint,
  isBare,
  id,
  children,
}: Labelled & { id: string; children: ReactNode }) {
  return (
    <div className="field">
      <label htmlFor={id} className={isBare ? 'visually-hidden' : ''}>
        {label}
      </label>
      {children}
      {hint && (
        <span id={`${id}-hint`} className="hint">
          {forApp(hint)}
        </span>
      )}
    </div>
  );
}

interface TextProps extends Labelled {
  value: string;
  placeholder?: string;
  inputRef?: Ref<HTMLInputElement>;
  /** Called on Enter or blur. If it returns an error message, the typed text stays in the field. */
  onCommit(text: string): string | boolean | void;
}

export function TextField({ value, placeholder, inputRef, onCommit, ...labelled }: TextProps) {
  const id = useId();
  const [draft, setDraft] = useState<string>();
  const [problem, setProblem] = useState<string>();

  const wasRefused = useRef(false);

  // A refusal is about the value that it would have replaced, so it ends when that changes.
  const [refusedFor, setRefusedFor] = useState(value);
  if (problem !== undefined && refusedFor !== value) reset();

  function reset() {
    setDraft(undefined);
    setProblem(undefined);
  }

  function commit() {
    const result = draft === undefined || draft === value ? undefined : onCommit(draft);
    wasRefused.current = isRefusal(result);
    if (!isRefusal(result)) return reset();
    setProblem(result);
    setRefusedFor(value);
  }

  return (
    <Field {...labelled} id={id}>
      <input
        ref={inputRef}
        id={id}
        value={draft ?? value}
        placeholder={placeholder}
        aria-invalid={problem !== undefined}
        aria-describedby={problem ? `${id}-problem` : labelled.hint && `${id}-hint`}
        data-is-edited={draft !== undefined}
        autoComplete="off"
        onChange={(event) => setDraft(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => {
          if (event.key === 'Escape') reset();
          if (event.key !== 'Enter') return;
          // Leaving the field commits it, and gives the keys back to the shortcuts.
          event.currentTarget.blur();
          // The next key may be Backspace, to correct the text.
          if (wasRefused.current) event.currentTarget.focus();
        }}
      />
      {problem && (
        <span id={`${id}-problem`} className="problem" role="alert">
          {forApp(problem)}
        </span>
      )}
    </Field>
  );
}

interface ValueProps<Value> extends Labelled {
  placeholder?: string;
  /** May refuse the value too, by returning a message. */
  onCommit(value: Value): string | boolean | void;
  /** Without it, the field cannot be left empty. */
  onClear?(): unknown;
}

interface ParsedProps<Value> extends ValueProps<Value> {
  text: string;
  read(typed: string): Typed<Value>;
}

function ParsedField<Value>({ text, read, onCommit, onClear, ...rest }: ParsedProps<Value>) {
  function commit(typed: string) {
    if (typed.trim() === '' && onClear) return void onClear();
    const value = read(typed);
    return isRefusal(value) ? value : onCommit(value);
  }
  return <TextField {...rest} value={text} onCommit={commit} />;
}

type NumberProps = ValueProps<number> & NumberLimits & { value: number | null | undefined };

export function NumberField({ value, min, max, isWhole, ...rest }: NumberProps) {
  const read = (typed: string) => readNumber(typed, { min, max, isWhole });
  return <ParsedField {...rest} text={String(value ?? '')} read={read} />;
}

type TimeProps = ValueProps<number> & TimeLimits & { value: number | null | undefined };

export function TimeField({ value, minMs, maxMs, ...rest }: TimeProps) {
  const read = (typed: string) => readTime(typed, { minMs, maxMs });
  const text = typeof value === 'number' ? formatTime(value) : '';
  return <ParsedField {...rest} text={text} read={read} />;
}

type RangeProps = ValueProps<NumberRange> &
  NumberLimits & { value: Readonly<NumberRange> | null | undefined };

export function RangeField({ value, min, max, isWhole, ...rest }: RangeProps) {
  const read = (typed: string) => readRange(typed, { min, max, isWhole });
  return <ParsedField {...rest} text={value ? formatRange(value) : ''} read={read} />;
}

type Options<Value> = readonly (readonly [value: Value, label: string])[];

interface SelectProps<Value extends string> extends Labelled {
  value: Value;
  options: Options<Value>;
  onChange(value: NoInfer<Value>): unknown;
}

export function Select<Value extends string>({
  value,
  options,
  onChange,
  ...labelled
}: SelectProps<Value>) {
  const id = useId();
  return (
    <Field {...labelled} id={id}>
      <select id={id} value={value} onChange={(event) => onChange(event.target.value as Value)}>
        {/* Otherwise the browser shows the first option, while the value still applies. */}
        {options.every(([option]) => option !== value) && (
          <option value={value} disabled>
            {value && 'No longer available'}
          </option>
        )}
        {options.map(([option, label]) => (
          <option key={option} value={option}>
            {label}
          </option>
        ))}
      </select>
    </Field>
  );
}

export function optionsOf(
  rows: readonly { id: string; name: string }[],
  none?: string,
): [string, string][] {
  return [...(none === undefined ? [] : [{ id: '', name: none }]), ...rows].map(({ id, name }) => [
    id,
    name,
  ]);
}

export function Check({
  label,
  checked,
  onChange,
  isBare,
}: Labelled & { checked: boolean; onChange(checked: boolean): unknown }) {
  return (
    <label className="check">
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.target.checked)}
      />
      <span className={isBare ? 'visually-hidden' : ''}>{label}</span>
    </label>
  );
}

interface CheckListProps<Value extends string> {
  legend: string;
  options: Options<Value>;
  chosen: readonly Value[];
  onChange(chosen: Value[]): void;
}

export function CheckList<Value extends string>({
  legend,
  options,
  chosen,
  onChange,
}: CheckListProps<Value>) {
  const all = options.map(([value]) => value);
  const isAll = all.every((value) => chosen.includes(value));
  return (
    <fieldset className="check-list">
      <legend>{legend}</legend>
      <button
        className="link"
        aria-label={`${legend}: ${isAll ? 'none' : 'all'}`}
        onClick={() => onChange(isAll ? [] : all)}
      >
        {isAll ? 'None' : 'All'}
      </button>
      <div>
        {options.map(([value, label]) => (
          <Check
            key={value}
            label={label}
            checked={chosen.includes(value)}
            onChange={(isOn) =>
              onChange(all.filter((each) => (each === value ? isOn : chosen.includes(each))))
            }
          />
        ))}
      </div>
    </fieldset>
  );
}
