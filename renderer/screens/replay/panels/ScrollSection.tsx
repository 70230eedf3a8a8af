import { Move, SearchCheck, SquareDashedMousePointer } from 'lucide-react';
import { useMemo } from 'react';
import { plural } from '../../../../shared/common/text/names.ts';
import { emptyRangeProblem, scrollWarnings } from '../../../../shared/correction/checks.ts';
import { SCROLL_SOURCES } from '../../../../shared/correction/plan.ts';
import { scrollSourceOf } from '../../../../shared/project/segment-settings.ts';
import { proposeScrollFix } from '../../../../shared/screen-map/propose-fix.ts';
import type { ScrollFix } from '../../../../shared/screen-map/screen-map.ts';
import { maxScrollY } from '../../../../shared/screen-map/scroll/from-wheel.ts';
import { ROUNDING_MS, type Playhead } from '../../../components/video/playhead.ts';
import { Button } from '../../../ui/Button.tsx';
import { NumberField, Select } from '../../../ui/fields.tsx';
import { Notice, Warnings } from '../../../ui/Notice.tsx';
import { SOURCE_LABELS } from '../../recordings/labels.tsx';
import type { PartFixing } from '../map/usePartFixing.ts';
import { changeSegment } from '../model/segment-edits.ts';
import type { Replay, ReplaySegment } from '../model/useReplay.ts';
import { FixList } from './FixList.tsx';

export interface ScrollSectionProps {
  replay: Replay;
  selected: ReplaySegment;
  playhead: Playhead;
  fixing: PartFixing | undefined;
  /** Missing where nothing is in doubt. */
  onNextDoubt?(): void;
  onFix(fix: ScrollFix): void;
}

export function ScrollSection({
  replay,
  selected,
  playhead,
  fixing,
  onNextDoubt,
  onFix,
}: ScrollSectionProps) {
  const { segment, settings, plan, doubts, notes = [] } = selected;
  const { recording, data } = replay;
  const source = scrollSourceOf(recording, segment);
  const available = {
    video: recording.video !== null,
    wheel: true,
    column: recording.summary.hasScrollColumn,
  };
  const sources = SCROLL_SOURCES.filter((each) => available[each] || each === source).map(
    (each) => [each, SOURCE_LABELS[each]] as const,
  );
  const disagreements = doubts.filter(({ reason }) => reason === 'disagree').length;
  const isEmpty = settings && emptyRangeProblem(data, settings);
  // These count every sample of the segment.
  const warnings = useMemo(
    () => (settings && plan ? scrollWarnings(data, settings, plan) : []),
    [data, settings, plan],
  );
  return (
    <>
      <div className="columns">
        <Select
          label="Scroll source"
          value={source}
          options={sources}
          onChange={(scrollSource) =>
            changeSegment('change the scroll source', segment, { scrollSource })
          }
        />
        {source === 'wheel' && (
          <NumberField
            label="Starting scroll (px)"
            value={segment.startingScrollY}
            min={0}
            max={settings && maxScrollY(settings.pageHeight, settings.calibration)}
            onCommit={(startingScrollY) =>
              changeSegment('set the starting scroll', segment, { startingScrollY })
            }
          />
        )}
      </div>
      <div className="columns">
        <Button
          icon={SearchCheck}
          title="Next uncertain time range (D)"
          disabled={!onNextDoubt}
          isRepeatable
          onClick={onNextDoubt}
        >
          Next to check
        </Button>
        <Button
          icon={Move}
          disabled={!plan}
          onClick={() => onFix(proposeScrollFix(plan!, playhead.timeMs + ROUNDING_MS))}
        >
          Fix position
        </Button>
        <Button icon={SquareDashedMousePointer} disabled={!fixing} onClick={fixing?.begin}>
          Fix a part
        </Button>
      </div>
      <FixList segment={segment} playhead={playhead} onEdit={fixing?.edit} />
      {recording.video && recording.shiftOrigin === 'none' && (
        <Notice kind="warning">The clock shift is not set yet. Set it under Sync.</Notice>
      )}
      {isEmpty && (
        <Notice kind="error">
          There is no gaze in this segment. Check the clock shift under Sync.
        </Notice>
      )}
      {!isEmpty && <Warnings warnings={[...warnings, ...notes]} />}
      {disagreements > 0 && (
        <p className="hint">
          The wheel and the video disagree in {plural(disagreements, 'time range')}.
        </p>
      )}
    </>
  );
}
