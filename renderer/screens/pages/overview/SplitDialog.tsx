import { useState } from 'react';
import { formatTime } from '../../../../shared/common/text/time.ts';
import { segmentsOf } from '../../../../shared/project/lookup.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { api } from '../../../state/api.ts';
import { finishPageEdit } from '../../../state/change-page.ts';
import { useProject } from '../../../state/project.ts';
import { Button } from '../../../ui/Button.tsx';
import { Dialog } from '../../../ui/Dialog.tsx';
import { CheckList } from '../../../ui/fields.tsx';

export function SplitDialog({ page, onClose }: { page: Page; onClose(): void }) {
  const project = useProject();
  const [segmentIds, setSegmentIds] = useState<string[]>([]);
  const visits = project.recordings.flatMap(({ id, name }) =>
    segmentsOf(project, id)
      .filter(({ pageId }) => pageId === page.id)
      .map((segment) => [segment.id, `${name} at ${formatTime(segment.startMs, 0)}`] as const),
  );

  async function split() {
    await finishPageEdit('split a page', () =>
      api.work.splitPage.mutate({ pageId: page.id, segmentIds }),
    );
    onClose();
  }

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button
        variant="primary"
        disabled={[0, visits.length].includes(segmentIds.length)}
        onClick={split}
      >
        Split into a new page
      </Button>
    </>
  );
  return (
    <Dialog title={`Split ${page.name}`} size="medium" onClose={onClose} footer={footer}>
      <p className="hint">
        Tick the visits that showed another page. A new page is stitched from these visits.
      </p>
      <CheckList legend="Visits" options={visits} chosen={segmentIds} onChange={setSegmentIds} />
    </Dialog>
  );
}
