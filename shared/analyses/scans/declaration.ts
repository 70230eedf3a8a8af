import { settingsIn } from '../../project/analysis-settings.ts';
import { attachmentsOf, type Attachment } from '../../project/attachments.ts';
import type { Project } from '../../project/model.ts';
import type { Declaration } from '../declaration.ts';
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
 * `events` and `confounds`, and the numbers `tr_s` (from BIDS) and `pulse_run` (its run of pulses).
 */
export type ScanKind = 'run' | 'mask' | 'atlas';

export function scansOf(project: Project, kind: ScanKind, recordingId?: string): Attachment[] {
  return attachmentsOf(project).filter(
    (each) => each.kind === kind && (recordingId ?? each.recordingId) === each.recordingId,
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
