import { Columns3 } from 'lucide-react';
import { baseName, plural } from '../../../shared/common/text/names.ts';
import { forApp } from '../../../shared/export/wording.ts';
import { warningsOf } from '../../../shared/project/status.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { Check, Select } from '../../ui/fields.tsx';
import { Notice, Warnings } from '../../ui/Notice.tsx';
import { describeSummary, shortName } from './labels.tsx';
import type { Incoming } from './useIncoming.ts';

const MAX_LISTED = 4;

function ReadResult({ item, onMap }: { item: Incoming; onMap(): void }) {
  const { drafts, failure } = item;
  if (failure?.needsMapping) {
    return (
      <Notice kind="warning" actions={<Button onClick={onMap}>Choose the columns…</Button>}>
        This table is not in a known eye tracker format.
      </Notice>
    );
  }
  if (failure)
    return <Notice kind="error">{failure.message.replace(`${item.gaze}: `, 'Not added: ')}</Notice>;
  if (!drafts) return <Notice kind="busy">Reading…</Notice>;
  return (
    <div className="stack tight">
      {drafts.slice(0, MAX_LISTED).map((draft) => (
        <p key={draft.participant}>
          <strong>{draft.name}</strong> <span className="hint">{describeSummary(draft)}</span>
        </p>
      ))}
      {drafts.length > MAX_LISTED && (
        <p className="hint">and {drafts.length - MAX_LISTED} more participants</p>
      )}
      <Warnings warnings={drafts.flatMap((draft) => warningsOf({ ...draft, video: item.video }))} />
    </div>
  );
}

function readResultText({ drafts = [], failure, video }: Incoming): string {
  const lines = drafts.flatMap((draft) => [
    `${draft.name}: ${describeSummary(draft)}`,
    ...warningsOf({ ...draft, video }),
  ]);
  return forApp(failure?.message ?? lines.join('\n'));
}

interface IncomingProps {
  items: readonly Incoming[];
  videos: readonly string[];
  onChange(gaze: string, fields: Partial<Incoming>): void;
  onMap(item: Incoming): void;
}

/** The gaze files that are about to be added, each with its video and what was read in it. */
export function IncomingTable({ items, videos, onChange, onMap }: IncomingProps) {
  const files = [...videos, ...items.map(({ gaze }) => gaze)];
  const videoOptions = ['', ...videos].map(
    (video) => [video, video ? shortName(video, files) : 'No video'] as const,
  );
  const values = items.map((item) => [
    shortName(item.gaze, files),
    item.video && shortName(item.video, files),
    readResultText(item),
  ]);
  const rows = items.map((item) => [
    <div key="gaze" title={item.gaze}>
      <Check
        label={shortName(item.gaze, files)}
        checked={item.isChosen}
        onChange={(isOn) => onChange(item.gaze, { isChosen: isOn && !!item.drafts })}
      />
      {item.moreGaze.length > 0 && (
        <p className="hint">with {plural(item.moreGaze.length, 'more file')}</p>
      )}
      {item.events && <p className="hint">with the messages of {baseName(item.events)}</p>}
    </div>,
    item.drafts?.length === 1 && (
      <Select
        label={`Video of ${baseName(item.gaze)}`}
        isBare
        value={item.video ?? ''}
        options={videoOptions}
        onChange={(video) => onChange(item.gaze, { video: video || null })}
      />
    ),
    <ReadResult key="result" item={item} onMap={() => onMap(item)} />,
    <IconButton
      key="columns"
      icon={Columns3}
      label={`Columns and encoding of ${baseName(item.gaze)}`}
      onClick={() => onMap(item)}
    />,
  ]);
  return (
    <DataTable
      label="Gaze files"
      header={['Gaze file', 'Video', 'What was read', 'Columns']}
      units={['text', 'text', 'text']}
      values={values}
      rows={rows}
      wideColumn={2}
    />
  );
}
