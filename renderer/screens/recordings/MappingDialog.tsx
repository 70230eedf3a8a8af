import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { Save } from 'lucide-react';
import { useState } from 'react';
import type { Size } from '../../../shared/common/math/geometry.ts';
import { baseName } from '../../../shared/common/text/names.ts';
import { issuesInWords } from '../../../shared/common/text/schema-issues.ts';
import { mappingSchema, type Mapping } from '../../../shared/gaze/import/parsing/mapping.ts';
import type { ReadOptions } from '../../../shared/gaze/import/read-gaze-file.ts';
import { api } from '../../state/api.ts';
import { pickPath } from '../../state/pick.ts';
import { changeSettings, useSettings } from '../../state/queries.ts';
import { attempt, tell } from '../../state/toasts.ts';
import { AskDialog } from '../../ui/AskDialog.tsx';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Check, NumberField, Select } from '../../ui/fields.tsx';
import { Menu } from '../../ui/Menu.tsx';
import { Notice } from '../../ui/Notice.tsx';
import { MappingFields } from './MappingFields.tsx';
import { MappingPreview } from './MappingPreview.tsx';
import { MappingResult } from './MappingResult.tsx';

const DECIMAL_MARKS = [
  ['', 'Automatic'],
  ['.', 'Point'],
  [',', 'Comma'],
] as const;
const ENCODINGS = [
  ['', 'Automatic'],
  ['windows-1252', 'Western'],
  ['windows-1250', 'Central European'],
  ['windows-1251', 'Cyrillic'],
  ['windows-1253', 'Greek'],
  ['windows-1254', 'Turkish'],
  ['macintosh', 'Mac Roman'],
  ['shift_jis', 'Japanese'],
  ['gbk', 'Chinese'],
] as const;

/** What a saved mapping leaves out must not be filled in by the guess. */
const UNSET_FIELDS = {
  origin: undefined,
  y_axis: undefined,
  valid_values: undefined,
  min_confidence: undefined,
};

interface MappingProps {
  file: string;
  needsMapping: boolean;
  /** Of the chosen setup. */
  screen: Size | undefined;
  onApply(options: ReadOptions): unknown;
  onClose(): void;
}

export function MappingDialog({ file, needsMapping, screen, onApply, onClose }: MappingProps) {
  const saved = useSettings()?.savedMappings ?? [];
  const [isMapped, setIsMapped] = useState(needsMapping);
  const [text, setText] = useState<Omit<ReadOptions, 'mapping'>>({});
  const [edits, setEdits] = useState<Partial<Mapping>>({});
  const [isNaming, setIsNaming] = useState(false);
  const request = { file, ...text, headerRow: edits.header_row };
  const { data, error } = useQuery({
    queryKey: ['table', request],
    queryFn: () => api.files.previewTable.query(request),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
  const mapping = data && isMapped ? { ...data.mapping, ...edits } : undefined;
  const checked = mapping && mappingSchema.safeParse(mapping);
  const change = (fields: Partial<Mapping>) => setEdits({ ...edits, ...fields });

  async function saveAsFile() {
    const output = await pickPath({
      kind: 'save',
      title: 'Save the mapping',
      suggestedName: 'mapping.json',
    });
    if (output) await api.files.saveMapping.mutate({ output, mapping: mapping! });
  }

  async function remember(name: string) {
    await changeSettings({
      savedMappings: [...saved.filter((other) => other.name !== name), { name, mapping: mapping! }],
    });
    tell(`Saved. "${name}" is now listed under "Use a saved mapping".`);
  }

  const footer = (
    <>
      {mapping && (
        <div className="row push-left">
          <Menu
            label="Use a saved mapping"
            items={saved.map((each) => [
              each.name,
              () => setEdits({ ...UNSET_FIELDS, ...each.mapping }),
            ])}
          />
          <Menu
            label="Keep"
            icon={Save}
            items={
              checked?.success
                ? [
                    ['For later use…', () => setIsNaming(true)],
                    ['As a file…', saveAsFile],
                  ]
                : []
            }
          />
        </div>
      )}
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        disabled={isMapped && !checked?.success}
        onClick={() => onApply({ ...text, mapping })}
      >
        Read the file
      </Button>
    </>
  );
  return (
    <Dialog title={`Columns of ${baseName(file)}`} size="large" onClose={onClose} footer={footer}>
      <div className="row wrap align-start">
        <Select
          label="Text encoding"
          value={text.encoding ?? ''}
          options={ENCODINGS}
          onChange={(encoding) => setText({ ...text, encoding: encoding || undefined })}
        />
        <Select
          label="Decimal mark"
          value={text.decimalMark ?? ''}
          options={DECIMAL_MARKS}
          onChange={(mark) => setText({ ...text, decimalMark: mark || undefined })}
        />
        {mapping && (
          <NumberField
            label="Header row (0 for none)"
            value={mapping.header_row}
            min={0}
            max={300}
            onCommit={(row) => setEdits({ header_row: Math.round(row) })}
          />
        )}
        {!needsMapping && (
          <Check label="Choose the columns myself" checked={isMapped} onChange={setIsMapped} />
        )}
      </div>
      {error && <Notice kind="error">{error.message}</Notice>}
      {mapping && (
        <div className="mapping-units">
          <div className="stack">
            <MappingFields mapping={mapping} onChange={change} />
            <p className="hint">
              These are guesses. Check each of them against the rows below.{' '}
              {!edits.coordinates && data?.notes.join(' ')}
            </p>
            {checked?.error && <Notice kind="warning">{issuesInWords(checked.error)}</Notice>}
          </div>
          <MappingResult
            file={file}
            readOptions={checked?.success ? { ...text, mapping: checked.data } : undefined}
            screen={screen}
          />
        </div>
      )}
      {data && (
        <MappingPreview
          names={data.columns}
          rows={data.rows}
          mapping={mapping}
          onChange={(columns) => change({ columns })}
        />
      )}
      {isNaming && (
        <AskDialog
          title="Save the mapping"
          labels={['Name']}
          confirm="Save"
          onAnswer={([name]) => attempt(() => remember(name!))}
          onClose={() => setIsNaming(false)}
        />
      )}
    </Dialog>
  );
}
