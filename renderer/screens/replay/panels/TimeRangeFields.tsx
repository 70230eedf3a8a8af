import { hasLength, type TimeRange } from '../../../../shared/common/math/time-ranges.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { Button } from '../../../ui/Button.tsx';
import { TimeField } from '../../../ui/fields.tsx';

interface TimeRangeFieldsProps {
  timeRange: TimeRange;
  segment: TimeRange;
  playhead: Playhead;
  onChange(fields: Partial<TimeRange>): void;
  onCancel(): void;
  onApply(): unknown;
}

/** The end of a fix's form: its time range, Cancel and Apply. */
export function TimeRangeFields({
  timeRange,
  segment,
  playhead,
  onChange,
  onCancel,
  onApply,
}: TimeRangeFieldsProps) {
  const limits = { minMs: playhead.range.startMs, maxMs: playhead.range.stopMs + 1 };
  // From and To are set one after the other, so they are compared only here.
  const problem = !hasLength(timeRange)
    ? 'To must be after From.'
    : (timeRange.stopMs <= segment.startMs || timeRange.startMs > segment.stopMs) &&
      'That time range is outside the segment. Change From or To.';
  return (
    <div className="columns" data-form>
      <TimeField
        label="From"
        value={timeRange.startMs}
        {...limits}
        onCommit={(startMs) => onChange({ startMs })}
      />
      <TimeField
        label="To"
        value={timeRange.stopMs}
        {...limits}
        onCommit={(stopMs) => onChange({ stopMs })}
      />
      {problem && (
        <span className="range-problem" role="alert">
          {problem}
        </span>
      )}
      <Button onClick={() => onChange({ startMs: playhead.timeMs })}>From here</Button>
      <Button onClick={() => onChange({ stopMs: playhead.timeMs })}>To here</Button>
      <Button onClick={onCancel}>Cancel</Button>
      <Button variant="primary" disabled={!!problem} onClick={onApply}>
        Apply
      </Button>
    </div>
  );
}
