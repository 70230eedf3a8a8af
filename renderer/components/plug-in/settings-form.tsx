import type { z } from 'zod';
import { UserError } from '../../../shared/common/errors.ts';
import { parseLoneNumber } from '../../../shared/common/table/numbers.ts';
import { fieldProblem } from '../../../shared/common/text/schema-issues.ts';
import type { Settings } from '../../../shared/project/analysis-settings.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { variableNames } from '../../../shared/project/variables.ts';
import type { CutRule } from '../../../shared/results/trials/cut.ts';
import { currentProject, edit, useProject } from '../../state/project.ts';
import { reportError } from '../../state/toasts.ts';
import { NumberField, Select, TextField } from '../../ui/fields.tsx';
import { MessageField } from './MessageField.tsx';

/** Returns what is wrong, for the field to show. */
export function changeAnalysis<Schema extends z.ZodType>(
  { key, schema }: Settings<Schema>,
  value: z.input<Schema>,
): string | boolean {
  const checked = schema.safeParse(value);
  if (!checked.success) return fieldProblem(checked.error);
  return edit(
    'change the analysis',
    update('studies', studyOf(currentProject()), { [key]: checked.data }),
  );
}

/** For controls that cannot show an error themselves. */
function reportProblem(result: string | boolean): void {
  if (typeof result === 'string') reportError(new UserError(result));
}

interface OptionalNumberProps {
  label: string;
  value: number | undefined;
  placeholder?: string;
  onCommit(value: number | undefined): string | boolean;
}

export function OptionalNumber({ onCommit, placeholder = 'None', ...rest }: OptionalNumberProps) {
  return (
    <NumberField
      {...rest}
      placeholder={placeholder}
      onCommit={onCommit}
      onClear={() => reportProblem(onCommit(undefined))}
    />
  );
}

interface PairsFieldProps {
  label: string;
  placeholder: string;
  hint?: string;
  value: Record<string, string>;
  /** The value of a name that is typed alone. */
  whenBare(name: string): string;
  onCommit(value: Record<string, string>): string | boolean;
}

/** Names and values, typed as "a=1, b=2". */
export function PairsField({ value, whenBare, onCommit, ...rest }: PairsFieldProps) {
  function commit(text: string) {
    const pairs = text
      .split(',')
      .map((part) => part.split(/=(.*)/s).map((side) => side.trim()))
      .filter(([name]) => name);
    return onCommit(
      Object.fromEntries(pairs.map(([name, given]) => [name!, given ?? whenBare(name!)])),
    );
  }
  return (
    <TextField
      {...rest}
      value={Object.entries(value)
        .map((pair) => pair.join('='))
        .join(', ')}
      onCommit={commit}
    />
  );
}

interface RangesFieldProps {
  label: string;
  placeholder?: string;
  value: readonly (readonly [number, number])[];
  onCommit(value: [number, number][]): string | boolean | void;
}

/** Typed as "-100 to 2000", with semicolons between several. */
export function RangesField({ value, onCommit, ...rest }: RangesFieldProps) {
  function commit(text: string) {
    const ranges = text
      .split(';')
      .filter((part) => part.trim())
      .map((part) => part.split('to').map(parseLoneNumber));
    const isValid = ranges.every((range) => range.length === 2 && range.every(Number.isFinite));
    return isValid ? onCommit(ranges as [number, number][]) : 'Type two numbers, such as -1 to 2.';
  }
  return (
    <TextField
      {...rest}
      value={value.map((range) => range.join(' to ')).join('; ')}
      onCommit={commit}
    />
  );
}

export function VariableSelect(props: {
  label: string;
  none: string;
  value: string | undefined;
  extra?: string[];
  onChange(name: string | undefined): unknown;
}) {
  const { recordings, segments } = useProject();
  const names = new Set([
    ...(props.extra ?? []),
    ...variableNames([...recordings, ...segments]),
    ...(props.value ? [props.value] : []),
  ]);
  const options = ['', ...names].map((name) => [name, name || props.none] as const);
  return (
    <Select
      label={props.label}
      value={props.value ?? ''}
      options={options}
      onChange={(name) => props.onChange(name || undefined)}
    />
  );
}

interface CutFieldsProps {
  rule: CutRule;
  subject: string;
  onChange(rule: CutRule): string | boolean | void;
}

function describeCut({ limits_s: limitsS, end }: CutRule, subject: string): string {
  const each = `Each ${subject.toLowerCase()} runs from`;
  if (limitsS) return `${each} ${limitsS[0]} to ${limitsS[1]} s, counted from its message.`;
  if (end) return `${each} its message to its end message.`;
  return `${each} its message to the next one. For a fixed length, type limits such as 0 to 2.`;
}

/** An end message and limits replace each other. An empty field shows what applies instead. */
export function CutFields({ rule, subject, onChange }: CutFieldsProps) {
  return (
    <>
      <RangesField
        label={`${subject} limits (s)`}
        placeholder={rule.end ? 'Up to the end message' : 'Up to the next start message'}
        value={rule.limits_s ? [rule.limits_s] : []}
        onCommit={([limits]) => onChange({ ...rule, limits_s: limits, end: undefined })}
      />
      <MessageField
        label="or end message"
        placeholder="None"
        hint={describeCut(rule, subject)}
        value={rule.end ?? ''}
        onCommit={(end) => onChange({ ...rule, limits_s: undefined, end: end || undefined })}
      />
    </>
  );
}
