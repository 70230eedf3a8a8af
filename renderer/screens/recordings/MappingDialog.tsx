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

/** The command line can store any encoding. */
function encodingOptions(stored = ''): readonly (readonly [string, string])[] {
  return ENCODINGS.some(([name]) => name === stored) ? ENCODINGS : [...ENCODINGS, [stored, stored]];
}

/** What a saved mapping leaves out must not be filled in by the guess. */
const UNSET_FIELDS = {
  origin: undefined,
  y_axis: undefined,
  valid_values: undefined,
  min_confidence: undefined,
};

interface MappingProps {
  file: string;
  /** How the file is read now. */
  current: ReadOptions;
  needsMapping: boolean;
  note?: string;
  confirm?: string;
  /** Of the chosen setup. */
  screen: Size | undefined;
  onApply(options: ReadOptions): unknown;
  onClose(): void;
}

export function MappingDialog(props: MappingProps) {
  const {
    file,
    current,
    needsMapping,
    note,
    confirm = 'Read the file',
    screen,
    onApply,
    onClose,
  } = props;
  const { mapping: currentMapping, ...currentText } = current;
  const saved = useSettings()?.savedMappings ?? [];
  const [isMapped, setIsMapped] = useState(needsMapping || currentMapping !== undefined);
  const [text, setText] = useState(currentText);
  const [edits, setEdits] = useState<Partial<Mapping>>(
    currentMapping ? { ...UNSET_FIELDS, ...currentMapping } : {},
  );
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

  /** The columns have other names now, so they are guessed again. What the numbers mean stays. */
  function changeHeaderRow(row: number) {
    const { columns: _, ...kept } = edits;
    setEdits({ ...kept, header_row: row });
  }

  async function saveAsFile() {
    const output = await pickPath({
      kind: 'save',
      title: 'Save the mapping',
      extensions: ['json'],
      suggestedName: 'mapping.json',
    });
    if (!output) return;
    await api.files.saveMapping.mutate({ output, mapping: mapping! });
    tell(`Saved ${output}`);
  }

  async function remember(name: string) {
    await changeSettings({
      savedMappings: [...saved.filter((other) => other.name !== name), { name, mapping: mapping! }],
    });
    const isReplaced = saved.some((other) => other.name === name);
    tell(
      isReplaced
        ? `Saved in place of the earlier mapping "${name}".`
        : `Saved. "${name}" is now listed under "Use a saved mapping".`,
    );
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
        {confirm}
      </Button>
    </>
  );
  return (
    <Dialog title={`Columns of ${baseName(file)}`} size="large" onClose={onClose} footer={footer}>
      {note && <p className="hint">{note}</p>}
      <div className="row wrap align-start">
        <Select
          label="Text encoding"
          value={text.encoding ?? ''}
          options={encodingOptions(current.encoding)}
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
            isWhole
            onCommit={changeHeaderRow}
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
              {currentMapping
                ? 'Check each setting against the rows below.'
                : 'These are guesses. Check each of them against the rows below.'}{' '}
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
