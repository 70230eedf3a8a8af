import { inScreenPixels, screenOf } from '../../../shared/calibration/calibration.ts';
import {
  emptyRangeProblem,
  recordingWarnings,
  scrollWarnings,
} from '../../../shared/correction/checks.ts';
import {
  needsStatusColumn,
  planCorrection,
  type CorrectionSettings,
} from '../../../shared/correction/plan.ts';
import { writeCorrected, type CorrectedPart } from '../../../shared/correction/write-corrected.ts';
import { fileError } from '../../../shared/errors.ts';
import { assumedViewingWarning, withFixations } from '../../../shared/fixations/detect.ts';
import type { GazeData } from '../../../shared/gaze/gaze-data.ts';
import { refuseToOverwrite } from '../../files/write-file.ts';
import { warn, writeResult } from '../../terminal/output.ts';
import { chooseRecordings, readData } from '../../terminal/read-data.ts';
import { checkFlags, settingsFromFlags, type CorrectFlags } from './correct-settings.ts';

function correctOne(
  raw: GazeData,
  settings: CorrectionSettings,
  flags: CorrectFlags,
  warnings: string[],
): CorrectedPart {
  const { detectFixations: method, fillGaps, screenWidthMm, distanceMm } = flags;
  let data = inScreenPixels(raw, settings.calibration);
  if (method) {
    const viewing = screenWidthMm && distanceMm ? { screenWidthMm, distanceMm } : undefined;
    const detected = withFixations(data, {
      method,
      fillGaps,
      viewing,
      screen: screenOf(settings.calibration),
    });
    data = detected.data;
    warnings.push(...assumedViewingWarning(detected.source));
  }
  const plan = planCorrection(data, settings);
  warnings.push(
    ...recordingWarnings(raw, settings.calibration),
    ...scrollWarnings(data, settings, plan),
  );
  return { raw, data, plan };
}

export async function correctFile(path: string, flags: CorrectFlags): Promise<void> {
  checkFlags(flags);
  const { output, calibration, page, fixedAreas, video, events, mapping } = flags;
  if (output)
    refuseToOverwrite(output, [path, calibration, page, fixedAreas, video, events, mapping]);

  const file = await readData(path, flags);
  const recordings = chooseRecordings(path, file, flags.participant, video !== undefined);
  if (!recordings.some((data) => data.gaze ?? data.fixation)) {
    throw fileError(
      path,
      'it holds events, but no gaze or fixation columns.',
      'Name the gaze file, and give this one as --events.',
    );
  }
  const settings = await settingsFromFlags(flags, recordings);
  const problems = recordings.map((data) => emptyRangeProblem(data, settings));
  if (problems.every(Boolean))
    throw fileError(path, problems[0]!, 'Check --start, --stop and --time-shift.');

  const warnings: string[] = [];
  if (recordings.length > 1) {
    warnings.push(
      `It holds ${recordings.length} participants, each corrected on their own with these settings. --participant picks one.`,
    );
  }
  const parts = recordings.map((data) => correctOne(data, settings, flags, warnings));
  const options = { withStatus: needsStatusColumn(settings), keepTypedKeys: true };
  await writeResult(output, (sink) => writeCorrected(sink, file, parts, options));
  // Copying the cells can bring up a code page that reading the numbers did not.
  warn([...file.warnings, ...(file.table?.sheet.dialect.warnings ?? []), ...warnings], path);
}
