import { ArrowDown, ArrowUp } from 'lucide-react';
import { middleMs } from '../../../../shared/common/math/time-ranges.ts';
import { shownAt } from '../../../../shared/correction/versions.ts';
import { seenSize } from '../../../../shared/project/lookup.ts';
import type { ScrollFix } from '../../../../shared/screen-map/screen-map.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { useProject } from '../../../state/project.ts';
import { IconButton } from '../../../ui/Button.tsx';
import { NumberField } from '../../../ui/fields.tsx';
import { changeSegment } from '../model/segment-edits.ts';
import type { ReplaySegment } from '../model/useReplay.ts';
import { TimeRangeFields } from './TimeRangeFields.tsx';

interface FixPanelProps {
  selected: ReplaySegment;
  fix: ScrollFix;
  playhead: Playhead;
  /** Undefined ends the fixing. */
  onChange(fix: ScrollFix | undefined): void;
}

export function FixPanel({ selected, fix, playhead, onChange }: FixPanelProps) {
  const { segment, settings, plan } = selected;
  const project = useProject();
  // After a zoom, one segment shows images of different heights.
  const shown = plan?.versions && shownAt(plan.versions, middleMs(fix));
  const heightPx = shown
    ? seenSize(project, segment.pageId!, shown.versionId).height
    : settings?.pageHeight;
  const change = (fields: Partial<ScrollFix>) => onChange({ ...fix, ...fields });
  const apply = () =>
    changeSegment('fix the position', segment, { fixes: [...segment.fixes, fix] }) &&
    onChange(undefined);
  return (
    <>
      <h2>Fix the position</h2>
      <p className="hint">
        Drag the video frame over the page until the two match. In this time range, that scroll
        position then applies to the whole viewport, except your fixed areas and part fixes.
      </p>
      <div className="row tight align-end">
        <NumberField
          label="Scroll position (px)"
          value={fix.scrollY}
          min={0}
          max={heightPx}
          onCommit={(scrollY) => change({ scrollY })}
        />
        <IconButton
          icon={ArrowUp}
          label="One pixel up"
          isRepeatable
          onClick={() => change({ scrollY: Math.max(0, fix.scrollY - 1) })}
        />
        <IconButton
          icon={ArrowDown}
          label="One pixel down"
          isRepeatable
          onClick={() => change({ scrollY: fix.scrollY + 1 })}
        />
      </div>
      <TimeRangeFields
        timeRange={fix}
        segment={segment}
        playhead={playhead}
        onChange={change}
        onCancel={() => onChange(undefined)}
        onApply={apply}
      />
    </>
  );
}
