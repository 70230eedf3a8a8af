import { Pencil, X } from 'lucide-react';
import type { TimeRange } from '../../../../shared/common/math/time-ranges.ts';
import type { Segment } from '../../../../shared/project/model.ts';
import type { PartFix } from '../../../../shared/screen-map/part-fix.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { IconButton } from '../../../ui/Button.tsx';
import { describeFix } from '../model/describe-fix.ts';
import { removeFix } from '../model/segment-edits.ts';

interface FixListProps {
  segment: Segment;
  playhead: Playhead;
  onEdit?(fix: PartFix): void;
}

/** The user's fixes of a segment: of the whole frame, then of parts. */
export function FixList({ segment, playhead, onEdit }: FixListProps) {
  const { fixes, partFixes } = segment;
  const show = ({ startMs }: TimeRange) =>
    playhead.seek(playhead.snapOnward(Math.max(startMs, segment.startMs)));

  function edit(fix: PartFix) {
    if (!playhead.isWithin(fix)) show(fix);
    onEdit?.(fix);
  }

  return (
    <>
      {fixes.map((fix, index) => (
        <div key={index} className="row">
          <button className="link grow" onClick={() => show(fix)}>
            {describeFix(fix)}
          </button>
          <IconButton
            icon={X}
            label={`Remove fix ${index + 1}`}
            onClick={() => removeFix(segment, fix)}
          />
        </div>
      ))}
      {partFixes.map((fix, index) => (
        <div key={index} className="row tight">
          <button className="link grow" onClick={() => show(fix)}>
            {describeFix(fix)}
          </button>
          <IconButton
            icon={Pencil}
            label={`Change part fix ${index + 1}`}
            disabled={!onEdit}
            onClick={() => edit(fix)}
          />
          <IconButton
            icon={X}
            label={`Remove part fix ${index + 1}`}
            onClick={() => removeFix(segment, fix)}
          />
        </div>
      ))}
    </>
  );
}
