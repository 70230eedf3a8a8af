// A physioevents file lists the eye tracker's messages, fixations, saccades and blinks.
import { fileError } from '../../../common/errors.ts';
import { firstAtOrAfter } from '../../../common/math/search.ts';
import { clamp, meanOfKnown, roundTo } from '../../../common/math/statistics.ts';
import type { TimeRange } from '../../../common/math/time-ranges.ts';
import { isMissingText } from '../../../common/table/numbers.ts';
import type { Table } from '../../../common/table/table.ts';
import type { Fixation, GazeData, TrackerEvent } from '../../samples/gaze-data.ts';
import { sampleIntervalMs } from '../../samples/summary.ts';
import { judgeDurationUnit } from '../mapping/time-unit.ts';
import type { GazeFile } from '../parsing/format.ts';
import { MS_PER_UNIT } from '../parsing/mapping.ts';
import { RecordingBuilder } from '../parsing/recording-builder.ts';
import { tableOf, type BidsPart } from './bids.ts';

const MOVEMENT = /^(?:bad.?)?(fixation|saccade|blink)/i;

interface Movement {
  kind: 'fixation' | 'saccade' | 'blink';
  startMs: number;
  /** In the file's own unit. */
  duration: number;
}

/** The time of a row of the samples, counted from 0. Outside the table, the rate goes on. */
function timeOfRow(data: GazeData, row: number): number {
  const nearest = clamp(Math.floor(row), 0, data.timeMs.length - 1);
  const intervalMs = data.statedRateHz ? 1000 / data.statedRateHz : sampleIntervalMs(data);
  return data.timeMs[nearest]! + (row - nearest) * intervalMs;
}

function onsetConverter(table: Table, source: string | undefined, gaze: GazeFile) {
  if (source?.toLowerCase() === 'n/a') return (row: number) => timeOfRow(gaze.recordings[0]!, row);
  if (!source || source === 'timestamp')
    return (time: number) => time * MS_PER_UNIT[gaze.timeUnit!];
  throw fileError(
    table.name,
    `its JSON says that the onsets are values of the column "${source}", which is not the samples' time.`,
    'Give the onsets as timestamps or row numbers, and set OnsetSource to "timestamp" or "n/a".',
  );
}

/** The file gives no position, so a fixation lies at the mean of its samples. */
function fixationAt({ timeMs, gaze }: GazeData, { startMs, stopMs }: TimeRange): Fixation[] {
  if (!gaze) return [];
  const [first, end] = [firstAtOrAfter(timeMs, startMs), firstAtOrAfter(timeMs, stopMs)];
  const [x, y] = [gaze.x, gaze.y].map((values) => meanOfKnown(values.subarray(first, end)));
  return Number.isNaN(x! + y!) ? [] : [{ startMs, endMs: stopMs, x: x!, y: y! }];
}

function addMovements(events: GazeData, movements: readonly Movement[], gaze: GazeData): void {
  // The standard asks for seconds, but its own example has milliseconds.
  const unit = judgeDurationUnit(
    movements.map(({ duration }) => duration),
    's',
  );
  const trackerEvents: TrackerEvent[] = [];
  for (const { kind, startMs, duration } of movements.toSorted((a, b) => a.startMs - b.startMs)) {
    const range = { startMs, stopMs: roundTo(startMs + (duration || 0) * MS_PER_UNIT[unit], 6) };
    if (kind === 'fixation') events.fixations.push(...fixationAt(gaze, range));
    else trackerEvents.push({ kind, ...range });
  }
  if (movements.length > 0) events.trackerEvents = trackerEvents;
}

/** `gaze` is the recording that the events belong to. */
export function readBidsEvents(part: BidsPart, gaze: GazeFile | undefined): GazeFile {
  const table = tableOf(part);
  const { columns } = table;
  const at = {
    onset: columns.find('onset', 'timestamp'),
    duration: columns.find('duration'),
    type: columns.find('trial_type'),
    blink: columns.find('blink'),
    message: columns.find('message'),
  };
  if (!gaze?.timeUnit || at.onset < 0) {
    throw fileError(
      table.name,
      'it holds the events of a BIDS recording, and no gaze.',
      'Choose the physio file, and give this one as its events file.',
    );
  }
  const toMs = onsetConverter(table, part.sidecar.onsetSource, gaze);
  const builder = new RecordingBuilder();
  const movements: Movement[] = [];
  table.forEachRow((row) => {
    const startMs = toMs(row.number(at.onset));
    if (Number.isNaN(startMs)) return;
    const type = row.text(at.type);
    const kind = MOVEMENT.exec(type)?.[1]?.toLowerCase() as Movement['kind'] | undefined;
    const text = [row.text(at.message), kind ? '' : type].find((cell) => !isMissingText(cell));
    if (text) builder.addEvent(startMs, { kind: 'message', text });
    if (!kind) return;
    const duration = row.number(at.duration);
    movements.push({ kind, startMs, duration });
    // EyeLink's blinks lie inside a saccade, and a converter may only flag that saccade.
    if (kind === 'saccade' && row.number(at.blink) === 1)
      movements.push({ kind: 'blink', startMs, duration });
  });
  const data = gaze.recordings[0]!;
  const events = builder.finish('', { frame: data.frame, hasGaze: false, hasFixations: false });
  addMovements(events, movements, data);
  return {
    format: 'BIDS physioevents',
    recordings: [events],
    warnings: [...table.sheet.dialect.warnings],
  };
}
