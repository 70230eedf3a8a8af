// Follows every reader. What depends on the user's screen is judged in the recording's summary.
import { listSome } from '../../common/text/names.ts';
import type { GazeData } from '../samples/gaze-data.ts';
import type { GazeFile } from './parsing/format.ts';
import { dropLostCodes } from './parsing/lost-codes.ts';

const MIN_STEADY_PUPILS = 200;

/** A real pupil is never still. */
function isConstant(sizes: Float64Array | undefined): boolean {
  let [first, count] = [NaN, 0];
  for (const size of sizes ?? []) {
    if (Number.isNaN(size)) continue;
    if (count++ === 0) first = size;
    else if (size !== first) return false;
  }
  return count >= MIN_STEADY_PUPILS;
}

function check(data: GazeData): string[] {
  const isFromCorner = ['screen', 'viewport', 'fraction'].includes(data.frame);
  const warnings = dropLostCodes(data, isFromCorner);
  const pupils = [data.pupilLeft, data.pupilRight].filter((sizes) => sizes !== undefined);
  if (pupils.length > 0 && pupils.every(isConstant))
    warnings.push('The pupil size never changes, so it is probably no measurement.');
  return warnings;
}

/** A row of totals, or a slip in a name, makes a participant of its own. */
function strayWarnings({ recordings }: GazeFile): string[] {
  const strays = recordings.filter(({ timeMs }) => timeMs.length === 1);
  if (strays.length === 0 || strays.length === recordings.length) return [];
  const names = listSome(strays.map(({ participant }) => `"${participant}"`));
  return [`These have just one row, and may be no participants: ${names}.`];
}

/** Takes codes for lost gaze out of the recordings, and adds warnings. */
export function checkPlausibility(file: GazeFile): GazeFile {
  return {
    ...file,
    warnings: [
      ...new Set([...file.warnings, ...file.recordings.flatMap(check), ...strayWarnings(file)]),
    ],
  };
}
