import { useId, useState, type ReactNode, type Ref } from 'react';
import { formatTime, parseTime } from '../../shared/common/text/time.ts';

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
      {hint && <span className="hint">{hint}</span>}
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

  function commit() {
    const result = draft === undefined || draft === value ? undefined : onCommit(draft);
    setProblem(typeof result === 'string' ? result : undefined);
    if (typeof result !== 'string') setDraft(undefined);
  }

  return (
    <Field {...labelled} id={id}>
      <input
        ref={inputRef}
        id={id}
        value={draft ?? value}
        placeholder={placeholder}
        aria-invalid={problem !== undefined}
        autoComplete="off"
        onChange={(event) => setDraft(event.target.value)}
        onBlur={commit}
        onKeyDown={(event) => {
          // Leaving the field commits it, and gives the keys back to the shortcuts.
          if (event.key === 'Enter') event.currentTarget.blur();
          if (event.key !== 'Escape') return;
          setDraft(undefined);
          setProblem(undefined);
        }}
      />
      {problem && (
        <span className="problem" role="alert">
          {problem}
        </span>
      )}
    </Field>
  );
}

interface NumberProps extends Labelled {
  value: number | null | undefined;
  placeholder?: string;
  min?: number;
  max?: number;
  onCommit(value: number): string | boolean | void;
  /** Without it, the field cannot be left empty. */
  onClear?(): unknown;
}

export function NumberField({
  value,
  min = -Infinity,
  max = Infinity,
  onCommit,
  onClear,
  ...rest
}: NumberProps) {
  function commit(typed: string) {
    const text = typed.trim();
    if (text === '' && onClear) return void onClear();
    if (/^-?[1-9]\d{0,2},\d{3}$/.test(text)) return 'Leave out the comma, or use a decimal point.';
    const number = text === '' ? NaN : Number(text.replace(',', '.'));
    if (!Number.isFinite(number)) return 'Type a number.';
    if (number < min) return `At least ${min}.`;
    return number > max ? `At most ${max}.` : onCommit(number);
  }
  return <TextField {...rest} value={String(value ?? '')} onCommit={commit} />;
}

export function TimeField({
  value,
  onCommit,
  ...rest
}: Labelled & { value: number; onCommit(ms: number): string | boolean | void }) {
  function commit(text: string) {
    // "12.5" would be read as milliseconds, but the user probably means seconds.
    if (/^\s*\d{1,3}[.,]\d+\s*$/.test(text)) return `For seconds, type ${text.trim()} s.`;
    return Number.isNaN(parseTime(text))
      ? 'Type 1:23.5, 83.5 s or 83500 (ms).'
      : onCommit(parseTime(text));
  }
  return <TextField {...rest} value={formatTime(value)} onCommit={commit} />;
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
