import { Link2 } from 'lucide-react';
import { useMemo, useState } from 'react';
import { UserError } from '../../../../shared/common/errors.ts';
import { roundTo } from '../../../../shared/common/math/statistics.ts';
import { plural } from '../../../../shared/common/text/names.ts';
import { formatTime } from '../../../../shared/common/text/time.ts';
import {
  clockFromPairs,
  MAX_DRIFT_PPM,
  type Clock,
  type SyncPair,
} from '../../../../shared/gaze/samples/clock.ts';
import { clockZeroMs } from '../../../../shared/project/edits/add-recordings.ts';
import {
  changeClock,
  setUnknownShifts,
  withUnknownShift,
} from '../../../../shared/project/edits/clock-changes.ts';
import type { Recording } from '../../../../shared/project/model.ts';
import { SHIFT_SOURCES, findShift } from '../../../../shared/vision/clock/clock-shift.ts';
import { lineUpWarnings } from '../../../../shared/vision/tracking/line-up.ts';
import type { Playhead } from '../../../components/video/playhead.ts';
import { currentProject, edit, useProject } from '../../../state/project.ts';
import { Button } from '../../../ui/Button.tsx';
import { NumberField, Select } from '../../../ui/fields.tsx';
import { Warnings } from '../../../ui/Notice.tsx';
import type { Replay } from '../model/useReplay.ts';
import { describeEvent } from '../timeline/lanes.ts';

const NUDGES_MS = [-100, -10, 10, 100];
/** Over a shorter time, an error of one frame would look like a large drift. */
const MIN_PAIR_DISTANCE_MS = 10_000;
const BURST_MS = 300;

/** Also a shift that the user only picks is theirs, so that no search changes it. */
function setClock(recording: Recording, clock: Partial<Clock>): boolean {
  return edit(
    'set the clock shift',
    changeClock(currentProject(), recording, { ...clock, shiftOrigin: 'user' }),
  );
}

export function nudgeShift(recording: Recording, byMs: number): void {
  setClock(recording, { timeShiftMs: roundTo(recording.timeShiftMs + byMs, 3) });
}

function Pairing({
  replay: { recording, data },
  playhead,
}: {
  replay: Replay;
  playhead: Playhead;
}) {
  const [first, setFirst] = useState<SyncPair>();
  const [chosen, setChosen] = useState('0');
  // Of a burst of notches, only the first is easy to find in the video.
  const events = data.events.filter(
    (event, index) =>
      event.kind !== 'wheel' ||
      event.timeMs - (data.events[index - 1]?.timeMs ?? -Infinity) > BURST_MS,
  );
  if (events.length === 0)
    return <p className="hint">This file has no events to pair with a frame.</p>;

  function pair() {
    const next = { trackerMs: events[Number(chosen)]!.timeMs, videoMs: playhead.timeMs };
    const { timeShiftMs, driftPpm } = first ? clockFromPairs(first, next) : clockFromPairs(next);
    if (first && Math.abs(next.videoMs - first.videoMs) < MIN_PAIR_DISTANCE_MS) {
      throw new UserError(
        'The two pairs are too close to measure drift. Choose an event at least ten seconds from the first.',
      );
    }
    if (Math.abs(driftPpm) > MAX_DRIFT_PPM)
      throw new UserError(
        'These two pairs would mean a drift of over 5%. Check that each event is paired with its own frame.',
      );
    if (
      setClock(recording, { timeShiftMs: roundTo(timeShiftMs, 1), driftPpm: roundTo(driftPpm, 1) })
    )
      setFirst(first ? undefined : next);
  }

  const options = events.map(
    (event, index) =>
      [
        String(index),
        `${formatTime(event.timeMs - data.timeMs[0]!, 1)} ${describeEvent(event).slice(0, 40)}`,
      ] as const,
  );
  return (
    <>
      <Select
        label={first ? 'A second event corrects drift' : 'Event that this frame shows'}
        value={chosen}
        options={options}
        onChange={setChosen}
      />
      <div className="row">
        <Button icon={Link2} className="grow" onClick={pair}>
          Pair with this frame
        </Button>
        {first && <Button onClick={() => setFirst(undefined)}>Done</Button>}
      </div>
    </>
  );
}

export function SyncPanel({ replay, playhead }: { replay: Replay; playhead: Playhead }) {
  const { recording, data, setup, trackQuery } = replay;
  const track = trackQuery.data;
  const lagMs = setup?.scrollLagMs;
  const seen = useMemo(() => track && findShift(track, data, lagMs), [track, data, lagMs]);
  const { timeShiftMs: shiftMs, driftPpm: drift } = recording;
  const shiftWarnings = useMemo(
    () =>
      track && seen === null
        ? lineUpWarnings(track, data, { timeShiftMs: shiftMs, driftPpm: drift }, lagMs, seen)
        : [],
    [track, seen, data, shiftMs, drift, lagMs],
  );
  const project = useProject();
  const othersUnknown = withUnknownShift(project).length;
  const giveToOthers = () =>
    edit(
      'set the clock shifts',
      setUnknownShifts(project, shiftMs - clockZeroMs(recording.summary)),
    );
  function typeShift(timeShiftMs: number) {
    const { firstMs, lastMs } = recording.summary;
    const [minMs, maxMs] = [firstMs - playhead.range.stopMs, lastMs].map(Math.round);
    if (recording.video && (timeShiftMs < minMs! || timeShiftMs > maxMs!))
      return `No gaze would be in the video. Type a shift from ${minMs} to ${maxMs}.`;
    return setClock(recording, { timeShiftMs });
  }
  const suggestions = [
    {
      text: `From ${seen ? SHIFT_SOURCES[seen.source] : 'the video'}`,
      ms: seen && seen.timeShiftMs,
    },
    {
      text: "From the eye tracker's mark",
      ms: recording.summary.videoStartMs ?? undefined,
    },
  ] as const;
  return (
    <>
      <div className="columns">
        <NumberField label="Clock shift (ms)" value={recording.timeShiftMs} onCommit={typeShift} />
        <NumberField
          label="Drift (ppm)"
          value={recording.driftPpm}
          min={-MAX_DRIFT_PPM}
          max={MAX_DRIFT_PPM}
          onCommit={(driftPpm) => setClock(recording, { driftPpm })}
        />
      </div>
      <div className="row tight">
        {NUDGES_MS.map((ms) => (
          <Button
            key={ms}
            className="grow"
            isRepeatable
            aria-label={`Shift by ${ms} ms`}
            onClick={() => nudgeShift(recording, ms)}
          >
            {ms > 0 ? `+${ms}` : `−${-ms}`}
          </Button>
        ))}
      </div>
      <p className="hint">
        The eye tracker's time at the video's first frame. If the gaze is behind the video, increase
        it.
      </p>
      {recording.video && recording.shiftOrigin === 'none' && (
        <Button onClick={() => setClock(recording, {})}>This shift is right</Button>
      )}
      {recording.video && othersUnknown > 0 && recording.shiftOrigin !== 'none' && (
        <Button onClick={giveToOthers}>
          Use for {plural(othersUnknown, 'recording')} without one
        </Button>
      )}
      {suggestions.map(
        ({ text, ms }) =>
          ms !== undefined && (
            <div key={text} className="row">
              <span className="grow">
                {text}: <strong>{ms === null ? 'unknown' : `${roundTo(ms, 1)} ms`}</strong>
              </span>
              {ms !== null && (
                <Button
                  aria-label={`Use the shift ${text.toLowerCase()}`}
                  disabled={ms === recording.timeShiftMs}
                  onClick={() => setClock(recording, { timeShiftMs: ms, driftPpm: 0 })}
                >
                  Use
                </Button>
              )}
            </div>
          ),
      )}
      <Warnings warnings={shiftWarnings} />
      {recording.video && <Pairing replay={replay} playhead={playhead} />}
    </>
  );
}
