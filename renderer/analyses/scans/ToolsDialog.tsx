import { useState } from 'react';
import type { ToolRequest } from '../../../main/analyses/scans/tools/request.ts';
import { readNumberList } from '../../../shared/analyses/scans/number-list.ts';
import { baseName, capitalised, stemOf } from '../../../shared/common/text/names.ts';
import { isRefusal, readNumber } from '../../../shared/common/text/typed-number.ts';
import { finished } from '../../state/api.ts';
import { pickPath } from '../../state/pick.ts';
import { afterSaving } from '../../state/project.ts';
import { tell } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Select } from '../../ui/fields.tsx';
import { keyOptions } from '../../ui/Tabs.tsx';
import { IMAGES } from './actions.ts';
import { scansApi } from './api.ts';
import { IMAGE_TOOLS, type ToolField } from './image-tools.ts';

const IMAGE: ToolField = { name: 'file', label: 'Image', kind: 'image' };

/** Undefined for a field that holds no numbers, or is empty. */
function numbersIn({ kind, limits }: ToolField, text: string) {
  if (text.trim() === '') return undefined;
  if (kind === 'number') return readNumber(text, limits);
  return kind === 'numbers' ? readNumberList(text, limits) : undefined;
}

function valueOf(field: ToolField, text: string) {
  if (Array.isArray(field.kind)) return text || field.kind[0];
  return numbersIn(field, text) ?? (text || undefined);
}

function ToolInput({
  field,
  text,
  onChange,
}: {
  field: ToolField;
  text: string;
  onChange(text: string): void;
}) {
  const { kind, label, isOptional } = field;
  if (Array.isArray(kind))
    return (
      <Select
        label={label}
        value={text || kind[0]!}
        options={kind.map((each) => [each, capitalised(each.replace('-', ' '))])}
        onChange={onChange}
      />
    );
  const browse = async () =>
    onChange((await pickPath({ kind: 'file', title: label, extensions: IMAGES })) ?? text);
  const numbers = numbersIn(field, text);
  return (
    <div className="field">
      <div className="row align-end">
        <label className="field grow">
          {label}
          <input
            value={text}
            placeholder={isOptional ? 'Optional' : undefined}
            aria-invalid={isRefusal(numbers)}
            onChange={(event) => onChange(event.target.value)}
          />
        </label>
        {kind === 'image' && <Button onClick={browse}>Browse…</Button>}
      </div>
      {isRefusal(numbers) && <span className="problem">{numbers}</span>}
    </div>
  );
}

export function ToolsDialog({ onClose }: { onClose(): void }) {
  const [title, setTitle] = useState(Object.keys(IMAGE_TOOLS)[0]!);
  const [texts, setTexts] = useState<Record<string, string>>({});
  const [tool, ...own] = IMAGE_TOOLS[title]!;
  const fields = [IMAGE, ...own];
  const textOf = ({ label }: ToolField) => texts[label] ?? '';
  const isComplete = fields.every(
    (field) =>
      (field.isOptional || Array.isArray(field.kind) || textOf(field).trim()) &&
      !isRefusal(numbersIn(field, textOf(field))),
  );

  async function save() {
    const values = Object.fromEntries(
      fields.map((field) => [field.name, valueOf(field, textOf(field).trim())]),
    );
    const suggestedName = `${stemOf(textOf(IMAGE))}_${tool}.nii.gz`;
    const output = await pickPath({ kind: 'save', title: 'Save the new image', suggestedName });
    if (!output) return;
    const request = { ...values, tool, output } as ToolRequest;
    const warnings = await finished(afterSaving(() => scansApi.scansTool.mutate(request)));
    tell(`Saved ${baseName(output)}.`, ...warnings);
    onClose();
  }
  const footer = (
    <Button variant="primary" disabled={!isComplete} onClick={save}>
      Save as…
    </Button>
  );
  return (
    <Dialog title="Image tools" onClose={onClose} footer={footer}>
      <Select label="Tool" value={title} options={keyOptions(IMAGE_TOOLS)} onChange={setTitle} />
      {fields.map((field) => (
        <ToolInput
          key={field.label}
          field={field}
          text={textOf(field)}
          onChange={(text) => setTexts({ ...texts, [field.label]: text })}
        />
      ))}
      <p className="hint">The result is a new file. The image itself is never changed.</p>
    </Dialog>
  );
}
