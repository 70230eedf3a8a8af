import type { TimeRange } from '../../../../shared/common/math/time-ranges.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { Button } from '../../../ui/Button.tsx';
import { TimeField } from '../../../ui/fields.tsx';

interface TimeRangeFieldsProps {
  timeRange: TimeRange;
  playhead: Playhead;
  onChange(fields: Partial<TimeRange>): void;
  onCancel(): void;
  onApply(): unknown;
}

/** The end of a fix's form: its time range, Cancel and Apply. */
export function TimeRangeFields({
  timeRange,
  playhead,
  onChange,
  onCancel,
  onApply,
}: TimeRangeFieldsProps) {
  return (
    <div className="columns">
      <TimeField
        label="From"
        value={timeRange.startMs}
        onCommit={(startMs) => onChange({ startMs })}
      />
      <TimeField label="To" value={timeRange.stopMs} onCommit={(stopMs) => onChange({ stopMs })} />
      <Button onClick={() => onChange({ startMs: playhead.timeMs })}>From here</Button>
      <Button onClick={() => onChange({ stopMs: playhead.timeMs })}>To here</Button>
      <Button onClick={onCancel}>Cancel</Button>
      <Button variant="primary" onClick={onApply}>
        Apply
      </Button>
    </div>
  );
}
