import { Layers } from 'lucide-react';
import { useState } from 'react';
import { formatTimeRange } from '../../../shared/common/text/time.ts';
import { add } from '../../../shared/project/edits/changes.ts';
import { searchAgain } from '../../../shared/project/edits/searching.ts';
import { segmentsOf } from '../../../shared/project/lookup.ts';
import { api, finished } from '../../state/api.ts';
import { goTo } from '../../state/navigation.ts';
import { afterSaving, currentProject, edit, useProject } from '../../state/project.ts';
import { tell } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { optionsOf, Select, TextField } from '../../ui/fields.tsx';

export function StitchDialog({ onClose }: { onClose(): void }) {
  const project = useProject();
  const withVideo = project.recordings.filter(({ video }) => video);
  const [recordingId, setRecordingId] = useState(withVideo[0]!.id);
  const [segmentId, setSegmentId] = useState('');
  const [name, setName] = useState('Stitched page');
  const segments = segmentsOf(project, recordingId);
  const timeRanges = segments.map(({ id, startMs, stopMs }) => ({
    id,
    name: formatTimeRange({ startMs, stopMs }),
  }));

  async function stitch() {
    const segment = segments.find(({ id }) => id === segmentId);
    const range = { startMs: segment?.startMs, stopMs: segment?.stopMs };
    const { page, warnings } = await finished(
      afterSaving(() => api.work.stitch.mutate({ recordingId, name, range })),
    );
    if (!edit('stitch a page', [add('pages', page), ...searchAgain(currentProject())])) return;
    tell(`Added the page ${page.name}.`, ...warnings);
    goTo('pages', page.id);
    onClose();
  }

  const footer = (
    <>
      <Button onClick={onClose}>Close</Button>
      <Button variant="primary" icon={Layers} disabled={name.trim() === ''} onClick={stitch}>
        Stitch
      </Button>
    </>
  );
  return (
    <Dialog title="Stitch a page from a video" onClose={onClose} footer={footer}>
      <p className="hint">
        Choose a recording that starts at the top of the page and scrolls through all of it. If it
        shows several pages, first mark this one as a segment in the replay.
      </p>
      <TextField label="Name" value={name} onCommit={setName} />
      <Select
        label="Recording"
        value={recordingId}
        options={optionsOf(withVideo)}
        onChange={setRecordingId}
      />
      <Select
        label="Time range"
        value={segmentId}
        options={optionsOf(timeRanges, 'The whole video')}
        onChange={setSegmentId}
      />
    </Dialog>
  );
}
