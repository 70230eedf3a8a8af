import type { z } from 'zod';
import { UserError } from '../../../shared/common/errors.ts';
import { fieldProblem } from '../../../shared/common/text/schema-issues.ts';
import {
  isRefusal,
  type NumberLimits,
  type Typed,
} from '../../../shared/common/text/typed-number.ts';
import type { Settings } from '../../../shared/project/analysis-settings.ts';
import { update } from '../../../shared/project/edits/changes.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { variableNames } from '../../../shared/project/variables.ts';
import type { CutRule } from '../../../shared/results/trials/cut.ts';
import { hasVariable } from '../../../shared/results/trials/filter.ts';
import { currentProject, discard, edit, useProject } from '../../state/project.ts';
import { reportError } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField, RangeField, Select } from '../../ui/fields.tsx';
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

/** The `onCommit` of a text field whose text must be read first. */
export function reading<Value>(
  read: (typed: string) => Typed<Value>,
  use: (value: Value) => string | boolean,
) {
  return (typed: string) => {
    const value = read(typed);
    return isRefusal(value) ? value : use(value);
  };
}

/** Takes an analysis out of the study, with all its settings. */
export function RemoveAnalysis({ settings, title }: { settings: Settings; title: string }) {
  const remove = () =>
    discard(
      `take out ${title}`,
      update('studies', studyOf(currentProject()), { [settings.key]: null }),
      `Took ${title} out of this study, with its settings.`,
    );
  return (
    <Button variant="quiet" onClick={remove}>
      Take it out of this study
    </Button>
  );
}

/** For controls that cannot show an error themselves. */
export function reportProblem(result: string | boolean | void): void {
  if (typeof result === 'string') reportError(new UserError(result));
}

interface OptionalNumberProps extends NumberLimits {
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

export function VariableSelect(props: {
  label: string;
  none: string;
  value: string | undefined;
  extra?: string[];
  onChange(name: string | undefined): unknown;
}) {
  const { recordings, segments } = useProject();
  const { value } = props;
  const names = [
    ...new Set([...(props.extra ?? []), ...variableNames([...recordings, ...segments])]),
  ];
  const options = ['', ...names].map((name): [string, string] => [name, name || props.none]);
  if (value && !names.includes(value)) {
    const exists = hasVariable([...recordings, ...segments], value);
    options.push([value, exists ? value : `${value} (not found)`]);
  }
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
      <RangeField
        label={`${subject} limits (s)`}
        placeholder={rule.end ? 'Up to the end message' : 'Up to the next start message'}
        value={rule.limits_s}
        onCommit={(limits) => onChange({ ...rule, limits_s: limits, end: undefined })}
        onClear={() => reportProblem(onChange({ ...rule, limits_s: undefined }))}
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
