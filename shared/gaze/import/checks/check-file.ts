// The checks that run after every reader. Those that need the screen's size are in the summary.
import { listSome } from '../../../common/text/names.ts';
import type { GazeData } from '../../samples/gaze-data.ts';
import type { GazeFile } from '../parsing/format.ts';
import { dropLostCodes } from '../parsing/lost-codes.ts';
import { dropHeldValues } from './held-values.ts';
import { checkTimes } from './times.ts';
import { impossibleUnit } from './unit.ts';

const MIN_STEADY_PUPILS = 200;

/** A real pupil size is never constant. */
function isConstant(sizes: Float64Array | undefined): boolean {
  let [first, count] = [NaN, 0];
  for (const size of sizes ?? []) {
    if (Number.isNaN(size)) continue;
    if (count++ === 0) first = size;
    else if (size !== first) return false;
  }
  return count >= MIN_STEADY_PUPILS;
}

/** EyeLink drops messages that come too fast, and leaves this note in their place. */
function lostMessageWarnings({ events }: GazeData): string[] {
  const note = events.find(
    (event) => event.kind === 'message' && event.text.startsWith('ERROR MESSAGES LOST'),
  );
  if (!note) return [];
  return [
    `The eye tracker reports lost messages, first at ${Math.round(note.timeMs)} ms. Trials and epochs that start or end at a message may be missing or too long.`,
  ];
}

function checkRecording(data: GazeData): string[] {
  const isFromCorner = ['screen', 'viewport', 'fraction'].includes(data.frame);
  const warnings = [
    ...dropLostCodes(data, isFromCorner),
    ...dropHeldValues(data),
    ...lostMessageWarnings(data),
  ];
  const pupils = [data.pupilLeft, data.pupilRight].filter((sizes) => sizes !== undefined);
  if (pupils.length > 0 && pupils.every(isConstant))
    warnings.push('The pupil size never changes, so it was probably not measured.');
  data.checks = checkTimes(data);
  data.checks.impossible.push(...impossibleUnit(data));
  return warnings;
}

/** A typing error in a name appears as an extra participant. */
function singleRowWarnings({ recordings }: GazeFile): string[] {
  const singleRows = recordings.filter(({ timeMs }) => timeMs.length === 1);
  if (singleRows.length === 0 || singleRows.length === recordings.length) return [];
  const names = listSome(singleRows.map(({ participant }) => `"${participant}"`));
  return [`These names have just one row each, and may not be participants: ${names}.`];
}

/** Takes values that were not measured out of the recordings, and says what cannot be true. */
export function checkFile(file: GazeFile): GazeFile {
  const warnings = [...file.recordings.flatMap(checkRecording), ...singleRowWarnings(file)];
  return { ...file, warnings: [...new Set([...file.warnings, ...warnings])] };
}

/** The warnings of a file and of its recordings, for a command that prints no summary of them. */
export function warningsOfFile({ warnings, recordings }: GazeFile): string[] {
  const own = recordings.flatMap(({ participant, checks }) =>
    [...(checks?.impossible ?? []), ...(checks?.warnings ?? [])].map((text) =>
      recordings.length > 1 ? `${participant}: ${text}` : text,
    ),
  );
  return [...warnings, ...own];
}
