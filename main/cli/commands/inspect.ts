import type { GazeData } from '../../../shared/gaze/gaze-data.ts';
import { summarise, type GazeSummary } from '../../../shared/gaze/summary.ts';
import type { Size } from '../../../shared/math/geometry.ts';
import { median, roundTo, sum } from '../../../shared/math/statistics.ts';
import { refuseToOverwrite } from '../../files/write-file.ts';
import type { ReadFlags } from '../../terminal/options.ts';
import { note, printJson, warn, writeJsonResult } from '../../terminal/output.ts';
import { readData } from '../../terminal/read-data.ts';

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

function describeRecording(data: GazeData, summary: GazeSummary) {
  return {
    participant: data.participant,
    ...countsOf([summary]),
    first_timestamp_ms: summary.firstMs,
    last_timestamp_ms: summary.lastMs,
    video_start_ms: summary.videoStartMs,
    coordinates: data.frame,
    screen: data.screen ?? null,
    has_pupil: (data.pupilLeft ?? data.pupilRight) !== undefined,
    has_scroll_column: summary.hasScrollColumn,
  };
}

export async function inspect(
  path: string,
  flags: ReadFlags & { json?: boolean; screen?: Size },
): Promise<void> {
  const { format, recordings, warnings: fileWarnings } = await readData(path, flags);
  const summaries = recordings.map((data) => summarise(data, flags.screen));
  const warnings = [
    ...new Set([...fileWarnings, ...summaries.flatMap((summary) => summary.warnings)]),
  ];
  const counts = countsOf(summaries);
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
    console.log(`${name.replaceAll('_', ' ').padEnd(18)}${value ?? 'unknown'}`);
  }
  warn(warnings);
}

export async function writeMapping(
  file: string,
  flags: { output?: string; headerRow?: number; encoding?: string },
): Promise<void> {
  if (flags.output) refuseToOverwrite(flags.output, [file]);
  const { previewTable } = await import('../../tasks/add-files.ts');
  const { mapping, columns } = await previewTable({ file, ...flags });
  await writeJsonResult(flags.output, mapping);
  note(`This is a guess: check it before use. The columns are: ${columns.join(', ')}.`);
}
