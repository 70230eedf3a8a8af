import { Columns3 } from 'lucide-react';
import { baseName, plural } from '../../../shared/common/text/names.ts';
import { forApp } from '../../../shared/export/wording.ts';
import { warningsOf } from '../../../shared/project/recordings.ts';
import { Button, IconButton } from '../../ui/Button.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { Check, Select } from '../../ui/fields.tsx';
import { Notice, Warnings } from '../../ui/Notice.tsx';
import { describeSummary, shortName } from './labels.tsx';
import { isChosen, videoOf, type Incoming } from './useIncoming.ts';

const MAX_LISTED = 4;

/** Copies of one file would count one person twice, and a video belongs to one recording. */
function repeatWarnings(item: Incoming, items: readonly Incoming[]): string[] {
  const hashOf = ({ drafts }: Incoming) => drafts?.[0]?.gaze.sha256;
  const others = isChosen(item) ? items.filter((other) => other !== item && isChosen(other)) : [];
  const sameGaze = others.find((other) => hashOf(other) === hashOf(item));
  const sameVideo = videoOf(item) && others.find((other) => videoOf(other) === videoOf(item));
  return [
    ...(sameGaze ? [`${baseName(sameGaze.gaze)} has the same content. Add only one of them.`] : []),
    ...(sameVideo ? [`${baseName(sameVideo.gaze)} has the same video. Check which is right.`] : []),
  ];
}

function warningsAbout(item: Incoming, items: readonly Incoming[]): string[] {
  const video = videoOf(item);
  return [
    ...(item.drafts ?? []).flatMap((draft) => warningsOf({ ...draft, video })),
    ...((video && item.videoCheck?.warnings) || []),
    ...repeatWarnings(item, items),
  ];
}

function videoFailure(item: Incoming): string | undefined {
  const video = videoOf(item);
  const cause = video && item.videoCheck?.failure?.replace(video, baseName(video));
  return cause ? `Not added. ${cause} To add the gaze alone, choose "No video".` : undefined;
}

interface ResultProps {
  item: Incoming;
  warnings: string[];
  onMap(): void;
}

function ReadResult({ item, warnings, onMap }: ResultProps) {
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
      {videoFailure(item) && <Notice kind="error">{videoFailure(item)}</Notice>}
      <Warnings warnings={warnings} />
    </div>
  );
}

function readResultText(item: Incoming, warnings: string[]): string {
  const lines = (item.drafts ?? []).map((draft) => `${draft.name}: ${describeSummary(draft)}`);
  return forApp(item.failure?.message ?? videoFailure(item) ?? [...lines, ...warnings].join('\n'));
}

interface IncomingProps {
  items: readonly Incoming[];
  videos: readonly string[];
  onLeaveOut(gaze: string, isLeftOut: boolean): void;
  onChooseVideo(gaze: string, video: string | null): unknown;
  onMap(item: Incoming): void;
}

/** The gaze files that are about to be added, each with its video and what was read in it. */
export function IncomingTable({ items, videos, onLeaveOut, onChooseVideo, onMap }: IncomingProps) {
  const files = [...videos, ...items.map(({ gaze }) => gaze)];
  const videoOptions = ['', ...videos].map(
    (video) => [video, video ? shortName(video, files) : 'No video'] as const,
  );
  const warnings = items.map((item) => warningsAbout(item, items));
  const values = items.map((item, row) => [
    shortName(item.gaze, files),
    item.video && shortName(item.video, files),
    readResultText(item, warnings[row]!),
  ]);
  const rows = items.map((item, row) => [
    <div key="gaze" title={item.gaze}>
      <Check
        label={shortName(item.gaze, files)}
        checked={isChosen(item)}
        onChange={(isOn) => onLeaveOut(item.gaze, !isOn)}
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
        onChange={(video) => onChooseVideo(item.gaze, video || null)}
      />
    ),
    <ReadResult key="result" item={item} warnings={warnings[row]!} onMap={() => onMap(item)} />,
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
