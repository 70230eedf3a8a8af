import { settingsIn } from '../../project/analysis-settings.ts';
import { attachmentsOf, type Attachment } from '../../project/attachments.ts';
import type { Project } from '../../project/model.ts';
import type { Declaration } from '../declaration.ts';
import { USUAL_CONFOUNDS, type ConfoundChoice } from './model/confound-choice.ts';
import { scanSettingsSchema, type ScanSettings } from './settings.ts';

/** Null until the study sets it up. */
export const SCAN_SETTINGS = {
  key: 'scans',
  schema: scanSettingsSchema.nullable().default(null),
};

export function scanSettingsIn(project: Project): ScanSettings {
  return settingsIn(project, SCAN_SETTINGS) ?? scanSettingsSchema.parse({});
}

/**
 * Each kind has the file `image`, and also `data` if the image is a pair of files. A run may have
 * `events`, `confounds` and `brain_mask`. Its numbers are `tr_s` and `slice_time_s` (from BIDS),
 * `pulse_run` (its run of pulses) and those of `WITH_USUAL_CONFOUNDS`.
 */
export type ScanKind = 'run' | 'mask' | 'atlas';

export function scansOf(project: Project, kind: ScanKind, recordingId?: string): Attachment[] {
  return attachmentsOf(project).filter(
    (each) => each.kind === kind && (recordingId ?? each.recordingId) === each.recordingId,
  );
}

/** Set when a table of confounds is attached. Earlier releases set nothing, and fitted every column. */
export const WITH_USUAL_CONFOUNDS = { usual_confounds: 1 };

export function confoundChoiceOf(project: Project, { files, numbers }: Attachment): ConfoundChoice {
  const isOfEarlierRelease = files.confounds && !numbers.usual_confounds;
  return (
    scanSettingsIn(project).confound_columns ?? (isOfEarlierRelease ? ['all'] : USUAL_CONFOUNDS)
  );
}

function hasRuns(project: Project): boolean {
  return scansOf(project, 'run').length > 0;
}

export const SCANS = {
  name: 'scans',
  settings: [SCAN_SETTINGS],
  tables: { scan_runs: hasRuns, scan_trials: hasRuns, scan_decoding: hasRuns },
  needsNoPage: hasRuns,
} satisfies Declaration;
