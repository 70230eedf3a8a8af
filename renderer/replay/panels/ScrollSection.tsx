import { Move, SearchCheck, X } from 'lucide-react';
import { emptyRangeProblem, scrollWarnings } from '../../../shared/correction/checks.ts';
import { SCROLL_SOURCES } from '../../../shared/correction/plan.ts';
import { scrollSourceOf } from '../../../shared/project/segment-settings.ts';
import { stretchesOf, type ScrollFix } from '../../../shared/screen-map/screen-map.ts';
import { plural } from '../../../shared/text/names.ts';
import { formatTime } from '../../../shared/text/time.ts';
import { SOURCE_LABELS } from '../../recordings/labels.tsx';
import { Button, IconButton } from '../../ui/Button.tsx';
import { NumberField, Select } from '../../ui/fields.tsx';
import { Notice, Warnings } from '../../ui/Notice.tsx';
import { ROUNDING_MS, type Playhead } from '../../video/playhead.ts';
import { changeSegment } from '../segment-edits.ts';
import type { Replay, ReplaySegment } from '../useReplay.ts';

export interface ScrollSectionProps {
  replay: Replay;
  selected: ReplaySegment;
  playhead: Playhead;
  onNextDoubt(): void;
  onFix(fix: ScrollFix): void;
}

/** The stretch over which the offset at the playhead holds, at the last offset that is known. */
function stretchToFix({ plan }: ReplaySegment, timeMs: number): ScrollFix {
  const stretches = stretchesOf(plan!.map, plan!);
  const soFar = stretches.filter(
    ({ startMs }, index) => index === 0 || startMs <= timeMs + ROUNDING_MS,
  );
  const { startMs, stopMs } = soFar.at(-1) ?? plan!;
  return {
    startMs,
    stopMs,
    scrollY: Math.round(soFar.findLast(({ scrollY }) => scrollY >= 0)?.scrollY ?? 0),
  };
}

export function ScrollSection({
  replay,
  selected,
  playhead,
  onNextDoubt,
  onFix,
}: ScrollSectionProps) {
  const { segment, settings, plan, doubts } = selected;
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
  return (
    <>
      <div className="columns">
        <Select
          label="Scroll from"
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
            onCommit={(startingScrollY) =>
              changeSegment('set the starting scroll', segment, { startingScrollY })
            }
          />
        )}
      </div>
      <div className="columns">
        <Button
          icon={SearchCheck}
          title="Next doubtful stretch (D)"
          disabled={replay.segments.every((each) => each.doubts.length === 0)}
          onClick={onNextDoubt}
        >
          Next doubt
        </Button>
        <Button
          icon={Move}
          disabled={!plan}
          onClick={() => onFix(stretchToFix(selected, playhead.timeMs))}
        >
          Fix position
        </Button>
      </div>
      {recording.video && recording.shiftOrigin === 'none' && (
        <Notice kind="warning">The clock shift is not set yet. See Sync.</Notice>
      )}
      {isEmpty && (
        <Notice kind="error">
          There is no gaze in this segment. Check the clock shift under Sync.
        </Notice>
      )}
      {settings && plan && !isEmpty && <Warnings warnings={scrollWarnings(data, settings, plan)} />}
      {disagreements > 0 && (
        <p className="hint">
          Wheel and video disagree in {plural(disagreements, 'place')}.
          {source === 'video' && ' Keys, the scrollbar and touchpads cause that.'}
        </p>
      )}
      {segment.fixes.map((fix, index) => (
        <div key={index} className="row">
          <button className="link grow" onClick={() => playhead.seek(fix.startMs)}>
            {formatTime(fix.startMs, 1)} to {formatTime(fix.stopMs, 1)} at {fix.scrollY} px
          </button>
          <IconButton
            icon={X}
            label={`Remove fix ${index + 1}`}
            onClick={() =>
              changeSegment('remove a fix', segment, { fixes: segment.fixes.toSpliced(index, 1) })
            }
          />
        </div>
      ))}
    </>
  );
}
