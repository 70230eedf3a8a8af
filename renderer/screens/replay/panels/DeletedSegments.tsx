import { Undo2 } from 'lucide-react';
import { formatTimeRange } from '../../../../shared/common/text/time.ts';
import { removedSegmentsOf } from '../../../../shared/project/edits/decisions.ts';
import { findRow } from '../../../../shared/project/lookup.ts';
import { useProject } from '../../../state/project.ts';
import { IconButton } from '../../../ui/Button.tsx';
import { restoreDeleted } from '../model/segment-edits.ts';
import type { Replay } from '../model/useReplay.ts';

/** No search proposes these again, so this list is the way back. */
export function DeletedSegments({ replay }: { replay: Replay }) {
  const project = useProject();
  const deleted = removedSegmentsOf(project, replay.recording.id).filter(
    ({ cause }) => cause === 'deleted',
  );
  if (deleted.length === 0) return null;
  return (
    <section aria-label="Deleted segments">
      <h3>Deleted segments</h3>
      {deleted.map((segment) => {
        const times = formatTimeRange(segment);
        const what = segment.label || findRow(project, 'pages', segment.pageId)?.name;
        return (
          <div key={segment.id} className="row tight">
            <span className="grow ellipsis hint">
              {times} {what}
            </span>
            <IconButton
              icon={Undo2}
              label={`Restore ${times}`}
              onClick={() => restoreDeleted(replay, segment)}
            />
          </div>
        );
      })}
    </section>
  );
}
