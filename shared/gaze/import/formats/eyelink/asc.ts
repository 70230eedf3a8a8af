import { fileError } from '../../../../common/errors.ts';
import type { ByteSource } from '../../../../common/table/byte-source.ts';
import { splitRows } from '../../../../common/table/split-rows.ts';
import { applyFixations } from '../../../fixations/apply.ts';
import type { Fixation, GazeData } from '../../../samples/gaze-data.ts';
import type { GazeFile } from '../../parsing/format.ts';
import { Sample } from '../../parsing/sample.ts';
import { AscLines, type AscBlock } from './asc-lines.ts';
import { onSamples, trialsOf } from './asc-trials.ts';

export function isEyeLinkAsc(head: string): boolean {
  return /^(\*\* (CONVERTED FROM|TYPE: EDF)|(SAMPLES|EVENTS)\s+(GAZE|HREF|PUPIL)\s)/m.test(head);
}

/** Weak evidence: other logs have such lines too. */
export function hasAscMessages(head: string): boolean {
  return /^MSG\s+\d+(\.\d+)?\s/m.test(head);
}

/** The eye can change from block to block. If both were tracked, the left one is used. */
function chosenEye({ eyes }: AscBlock) {
  return eyes.L.fixations.length > 0 || eyes.R.fixations.length === 0 ? eyes.L : eyes.R;
}

function addFixationRows({ builder }: AscLines, fixations: readonly Fixation[]): void {
  for (const { startMs, endMs, x, y } of fixations) {
    const sample = new Sample();
    sample.timeMs = startMs;
    sample.fixationDurationMs = endMs - startMs;
    sample.setFixation(x, y);
    builder.add(sample);
  }
}

function trackerEventsOf({ blocks, inputs }: AscLines): GazeData['trackerEvents'] {
  const ofEyes = blocks.flatMap((block) => {
    const { movements } = chosenEye(block);
    return movements.length > 0 ? movements : block.eyes.R.movements;
  });
  return [...ofEyes, ...inputs].sort((a, b) => a.startMs - b.startMs);
}

export function readEyeLinkAsc(source: ByteSource): GazeFile {
  const lines = new AscLines();
  const { builder, warnings, blocks } = lines;
  // Text never contains this separator, so each line becomes one cell.
  const dialect = { fileName: source.name, separator: '\0', columnNames: [], warnings };
  splitRows(source.chunks(), { ...dialect, decimalMark: '.' }, (row) => lines.read(row));

  const fixations = blocks
    .flatMap((block) => chosenEye(block).fixations)
    .sort((a, b) => a.startMs - b.startMs);
  if (blocks.some(({ eyes }) => eyes.L.fixations.length > 0 && eyes.R.fixations.length > 0))
    warnings.add("Gaze is the mean of both eyes. The fixations are the left eye's.");
  const hasGaze = builder.length > 0;
  const isFixationList = !hasGaze && fixations.length > 0;
  if (!hasGaze && !isFixationList && lines.messageCount === 0) {
    throw fileError(
      source.name,
      'it holds no samples or fixations between START and END.',
      'Convert the EDF file again with samples and events.',
    );
  }
  if (isFixationList) addFixationRows(lines, fixations);
  const data = builder.finish('', {
    hasGaze,
    hasFixations: isFixationList,
    isFixationList,
    hasWholeMs: true,
    screen: lines.screen,
    statedRateHz: lines.rateHz,
    header: lines.header,
    pupilType: lines.pupilType,
    ...(hasGaze &&
      lines.otherCoordinates && {
        frame: 'other',
        frameProblem: `Its samples are ${lines.otherCoordinates} coordinates, not gaze on the screen. Convert the EDF file again with gaze position as the output.`,
      }),
  });
  // At 2000 Hz, a block's last sample is half a millisecond after its timestamp.
  data.blocks = blocks.map(({ startMs, stopMs }) => ({ startMs, stopMs: stopMs + 0.5 }));
  const trials = trialsOf(data.blocks, lines.trialMarks, warnings);
  data.trials = hasGaze ? onSamples(trials, data.timeMs) : trials;
  data.trackerEvents = trackerEventsOf(lines);
  // The fixations of a list were rebuilt from its rows, which do not hold the end timestamp.
  const stamps = new Map(fixations.map(({ startMs, stampMs }) => [startMs, stampMs]));
  for (const fixation of data.fixations) fixation.stampMs = stamps.get(fixation.startMs);
  const recording = hasGaze && fixations.length > 0 ? applyFixations(data, fixations) : data;
  return { format: 'EyeLink ASC', recordings: [recording], warnings: [...warnings] };
}
