// Checks that run after every reader. Those that need the screen's size are in the summary.
import { listSome } from '../../common/text/names.ts';
import type { GazeData } from '../samples/gaze-data.ts';
import type { GazeFile } from './parsing/format.ts';
import { dropLostCodes } from './parsing/lost-codes.ts';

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

function check(data: GazeData): string[] {
  const isFromCorner = ['screen', 'viewport', 'fraction'].includes(data.frame);
  const warnings = dropLostCodes(data, isFromCorner);
  const pupils = [data.pupilLeft, data.pupilRight].filter((sizes) => sizes !== undefined);
  if (pupils.length > 0 && pupils.every(isConstant))
    warnings.push('The pupil size never changes, so it was probably not measured.');
  return warnings;
}

/** A row of totals, or a typing error in a name, appears as an extra participant. */
function singleRowWarnings({ recordings }: GazeFile): string[] {
  const singleRows = recordings.filter(({ timeMs }) => timeMs.length === 1);
  if (singleRows.length === 0 || singleRows.length === recordings.length) return [];
  const names = listSome(singleRows.map(({ participant }) => `"${participant}"`));
  return [`These names have just one row each, and may not be participants: ${names}.`];
}

/** Takes codes for lost gaze out of the recordings, and adds warnings. */
export function checkPlausibility(file: GazeFile): GazeFile {
  return {
    ...file,
    warnings: [
      ...new Set([...file.warnings, ...file.recordings.flatMap(check), ...singleRowWarnings(file)]),
    ],
  };
}
