import type { TimeRange } from '../../../../shared/common/math/time-ranges.ts';
import { formatTime } from '../../../../shared/common/text/time.ts';
import { TimeField } from '../../../ui/fields.tsx';
import { moveEdge, roomOf } from '../model/segment-edits.ts';
import type { Replay, ReplaySegment } from '../model/useReplay.ts';

interface EdgeFieldsProps {
  replay: Replay;
  selected: ReplaySegment;
  /** The whole timeline. */
  range: TimeRange;
}

/** The start and the stop of a segment. */
export function EdgeFields({ replay, selected, range }: EdgeFieldsProps) {
  const { segment } = selected;
  const room = roomOf(replay, segment, range);

  function setStart(startMs: number) {
    if (startMs >= segment.stopMs) return 'That is after the stop.';
    if (startMs >= room.startMs) return moveEdge(replay, selected, 'startMs', startMs);
    const what =
      startMs < range.startMs ? 'before the recording starts' : 'before the previous segment stops';
    return `That is ${what}. The earliest is ${formatTime(room.startMs)}.`;
  }

  function setStop(stopMs: number) {
    if (stopMs <= segment.startMs) return 'That is before the start.';
    if (stopMs <= room.stopMs) return moveEdge(replay, selected, 'stopMs', stopMs);
    const what =
      stopMs > range.stopMs ? 'after the recording ends' : 'after the next segment starts';
    return `That is ${what}. The latest is ${formatTime(room.stopMs)}.`;
  }

  return (
    <>
      <TimeField label="Start" value={segment.startMs} onCommit={setStart} />
      <TimeField label="Stop" value={segment.stopMs} onCommit={setStop} />
    </>
  );
}
