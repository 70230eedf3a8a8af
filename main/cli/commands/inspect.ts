import type { Command } from 'commander';
import type { Size } from '../../../shared/common/math/geometry.ts';
import { median, roundTo, sum } from '../../../shared/common/math/statistics.ts';
import {
  hasPupil,
  type GazeData,
  type TrackerEvent,
} from '../../../shared/gaze/samples/gaze-data.ts';
import { summarise, type GazeSummary } from '../../../shared/gaze/samples/summary.ts';
import { EVENTS_HELP, size, withReadOptions, type ReadFlags } from '../terminal/options.ts';
import { print, printJson, warn } from '../terminal/output.ts';
import { readData } from '../terminal/read-data.ts';

function countsOf(summaries: GazeSummary[]) {
  const total = (count: (summary: GazeSummary) => number) => sum(summaries.map(count));
  const rateHz = median(summaries.flatMap(({ samplingRateHz }) => samplingRateHz ?? []));
  return {
    samples: total(({ samples }) => samples),
    valid_gaze: total(({ validGaze }) => validGaze),
    fixations: total(({ fixations }) => fixations),
    wheel_events: total(({ wheelEvents }) => wheelEvents),
    key_events: total(({ keyEvents }) => keyEvents),
    clicks: total(({ clicks }) => clicks),
    messages: total(({ messages }) => messages),
    trials: total(({ trials }) => trials),
    sampling_rate_hz: Number.isNaN(rateHz) ? null : roundTo(rateHz, 1),
    duration_ms: roundTo(
      total(({ firstMs, lastMs }) => lastMs - firstMs),
      3,
    ),
  };
}

function trackerCountsOf(recordings: GazeData[]) {
  const events = recordings.flatMap(({ trackerEvents = [] }) => trackerEvents);
  const count = (kind: TrackerEvent['kind']) =>
    events.filter((event) => event.kind === kind).length;
  if (!recordings.some(({ trackerEvents }) => trackerEvents)) return {};
  return { saccades: count('saccade'), blinks: count('blink'), port_inputs: count('input') };
}

function describeRecording(data: GazeData, summary: GazeSummary) {
  return {
    participant: data.participant,
    ...countsOf([summary]),
    first_timestamp_ms: summary.firstMs,
    last_timestamp_ms: summary.lastMs,
    video_start_ms: summary.videoStartMs,
    coordinates: data.frame,
    screen: data.screen ?? null,
    has_pupil: hasPupil(data),
    has_scroll_column: summary.hasScrollColumn,
  };
}

async function inspect(
  path: string,
  flags: ReadFlags & { json?: boolean; screen?: Size },
): Promise<void> {
  const { format, recordings, warnings: fileWarnings } = await readData(path, flags);
  const summaries = recordings.map((data) => summarise(data, flags.screen));
  const warnings = [
    ...new Set([...fileWarnings, ...summaries.flatMap((summary) => summary.warnings)]),
  ];
  const counts = { ...countsOf(summaries), ...trackerCountsOf(recordings) };
  if (flags.json) {
    const each = recordings.map((data, index) => describeRecording(data, summaries[index]!));
    printJson({ format, ...counts, warnings, recordings: each });
    return;
  }
  for (const [name, value] of Object.entries({
    format,
    participants: recordings.length,
    ...counts,
  })) {
    print(`${name.replaceAll('_', ' ').padEnd(18)}${value ?? 'unknown'}`);
  }
  warn(warnings);
}

export function defineCommand(command: Command): void {
  command
    .description('show what was read from a gaze file')
    .argument('<data>')
    .option('--json', 'print JSON')
    .option(
      '--screen <size>',
      'the screen size to check the gaze against, such as 1920x1080',
      size,
    );
  withReadOptions(command).option('--events <file>', EVENTS_HELP).action(inspect);
}
