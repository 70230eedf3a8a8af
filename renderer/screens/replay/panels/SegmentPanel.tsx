import { Clapperboard, Plus, Scissors, Trash2 } from 'lucide-react';
import { safeFileName } from '../../../../shared/common/text/names.ts';
import type { Recording, Segment } from '../../../../shared/project/model.ts';
import { variableNames, variableOf } from '../../../../shared/project/variables.ts';
import { api, finished } from '../../../state/api.ts';
import { pickPath } from '../../../state/pick.ts';
import { afterSaving, useProject } from '../../../state/project.ts';
import { tell } from '../../../state/toasts.ts';
import { Button, IconButton } from '../../../ui/Button.tsx';
import { optionsOf, Select, TextField } from '../../../ui/fields.tsx';
import { Notice } from '../../../ui/Notice.tsx';
import { addSegment, changeSegment, deleteSegment } from '../model/segment-edits.ts';
import type { ReplaySegment } from '../model/useReplay.ts';
import { DeletedSegments } from './DeletedSegments.tsx';
import { SetupSelect } from './DetailsPanel.tsx';
import { EdgeFields } from './EdgeFields.tsx';
import { ScrollSection, type ScrollSectionProps } from './ScrollSection.tsx';

interface SegmentPanelProps extends Omit<ScrollSectionProps, 'selected'> {
  selected: ReplaySegment | undefined;
  onOpen(segment: ReplaySegment | undefined): void;
  onSelect(id: string): void;
  onSplit(): unknown;
}

async function saveClip(recording: Recording, segment: Segment, number: number) {
  const suggestedName = `${safeFileName(recording.name)}_${number}.mp4`;
  const output = await pickPath({
    kind: 'save',
    title: 'Save the clip',
    extensions: ['mp4'],
    suggestedName,
  });
  if (!output) return;
  const { warnings } = await finished(
    afterSaving(() => api.work.saveClip.mutate({ segmentId: segment.id, output })),
  );
  tell([`Saved ${output}`, ...warnings].join('. '));
}

export function SegmentPanel(props: SegmentPanelProps) {
  const { replay, selected, playhead, onOpen, onSelect, onSplit } = props;
  const { pages, segments: allSegments } = useProject();
  const { segments, recording } = replay;
  const addHere = () => onSelect(addSegment(replay, playhead.range, 'startMs', playhead.timeMs));
  if (!selected) {
    return (
      <>
        <p>A segment is a time range of this recording on one page.</p>
        <p className="hint">
          Press I when the page appears and O when it disappears
          {recording.video ? ', or let Find visits propose the segments' : ''}.
        </p>
        <Button icon={Plus} onClick={addHere}>
          Add a segment from here
        </Button>
        {!replay.setup && <SetupSelect recording={recording} />}
        <DeletedSegments replay={replay} />
      </>
    );
  }

  const { segment } = selected;
  const options = segments.map(
    ({ segment: { id, isProposed } }, index) =>
      [
        id,
        `${index + 1} of ${segments.length}${isProposed && !recording.isReviewed ? ', proposed' : ''}`,
      ] as const,
  );
  return (
    <div className="stack">
      <div className="row tight">
        <div className="grow">
          <Select
            label="Selected segment"
            isBare
            value={segment.id}
            options={options}
            onChange={(id) => onOpen(segments.find((each) => each.segment.id === id))}
          />
        </div>
        <IconButton icon={Plus} label="Add a segment from here" onClick={addHere} />
        <IconButton icon={Scissors} label="Split at the playhead" keys="B" onClick={onSplit} />
        {recording.video && (
          <IconButton
            icon={Clapperboard}
            label="Save as a clip with the gaze"
            onClick={() => saveClip(recording, segment, segments.indexOf(selected) + 1)}
          />
        )}
        <IconButton
          icon={Trash2}
          label="Delete the segment"
          keys="Delete"
          onClick={() => deleteSegment(segment)}
        />
      </div>
      {!replay.setup && <SetupSelect recording={recording} />}
      <div key={segment.id} className="columns">
        <EdgeFields replay={replay} selected={selected} range={playhead.range} />
        <Select
          label="Page"
          value={segment.pageId ?? ''}
          options={optionsOf(pages, 'Choose…')}
          onChange={(id) =>
            changeSegment("set the segment's page", segment, { pageId: id || null })
          }
        />
        <TextField
          label="Label"
          value={segment.label}
          onCommit={(label) => changeSegment('label the segment', segment, { label })}
        />
      </div>
      {segment.exclusionReason !== null && (
        <Notice
          kind="warning"
          actions={
            <Button
              onClick={() =>
                changeSegment('include the segment', segment, { exclusionReason: null })
              }
            >
              Include
            </Button>
          }
        >
          Excluded. {segment.exclusionReason}
        </Notice>
      )}
      <ScrollSection {...props} selected={selected} />
      {variableNames(allSegments).map((name) => (
        <TextField
          key={`${segment.id} ${name}`}
          label={name}
          value={variableOf(segment, name)}
          onCommit={(value) =>
            changeSegment('set a variable', segment, {
              variables: { ...segment.variables, [name]: value },
            })
          }
        />
      ))}
      <DeletedSegments replay={replay} />
    </div>
  );
}
