// A run's events and timing, by BIDS inheritance.
import { acquisitionOf } from '../../../../shared/analyses/scans/run-names.ts';
import { fileError, UserError } from '../../../../shared/common/errors.ts';
import { remedy } from '../../../../shared/common/text/remedies.ts';
import { inherited } from '../../../system/files/bids-sidecars.ts';
import { readJsonFile } from '../../../system/files/read-file.ts';
import { filesOfSameRun } from './beside-run.ts';
import { isSameGrid, requireSameGrid, type OnGrid } from './open-image.ts';
import { rawPlaceOf } from './raw-set.ts';

/** Resampling would be the wrong advice for two acquisitions, because they are not runs of one series. */
export function requireSameSeries(run: OnGrid, first: OnGrid): void {
  const [own, other] = [run, first].map(({ file }) => acquisitionOf(file) || 'one without a name');
  if (own !== other && !isSameGrid(run, first))
    throw new UserError(
      `The runs would be of two acquisitions with different voxels: ${other} and ${own}. Only one can be decoded. ${remedy('acquisition')} If the project has runs of the other one, remove those first.`,
    );
  requireSameGrid(run, first);
}

/** The run's own table, which may be named after another of its echoes. */
function ownEventsOf(run: string): string | undefined {
  const own = filesOfSameRun(run, /_events\.tsv$/);
  return inherited(run, 'events', 'tsv').findLast((file) => own.includes(file)) ?? own[0];
}

function sharedEventsOf(run: string): string | undefined {
  return inherited(run, 'events', 'tsv').at(-1);
}

/** The most specific table. A preprocessed run also has those of its raw data set. */
export function findEvents(run: string): { file?: string; warnings: string[] } {
  const own = ownEventsOf(run);
  if (own) return { file: own, warnings: [] };
  const raw = rawPlaceOf(run);
  const shared = sharedEventsOf(run);
  const ofRaw = raw && (ownEventsOf(raw.run) ?? (shared ? undefined : sharedEventsOf(raw.run)));
  if (!ofRaw) return { file: shared, warnings: [] };
  const doubt = `The events are taken from ${raw.root}, which lies beside the preprocessed data and has runs of the same names. Check that it is their raw data set.`;
  return { file: ofRaw, warnings: raw.isGuess ? [doubt] : [] };
}

/** The value in the most specific sidecar that has the field. */
function stated(run: string, field: string): { file: string; value: unknown } | undefined {
  for (const file of inherited(run, 'bold').toReversed()) {
    const value = (readJsonFile(file) as Record<string, unknown> | null)?.[field];
    if (value !== undefined) return { file, value };
  }
  return undefined;
}

export function statedTrS(run: string): number | undefined {
  const own = stated(run, 'RepetitionTime');
  const raw = own ? undefined : rawPlaceOf(run);
  const found = raw && !raw.isGuess ? stated(raw.run, 'RepetitionTime') : own;
  if (!found) return undefined;
  if (typeof found.value === 'number' && found.value > 0) return found.value;
  throw fileError(
    found.file,
    `"RepetitionTime" is ${JSON.stringify(found.value)}, which is not a number above 0.`,
    'Give it in seconds, without quotation marks.',
  );
}

/** The time within a volume to which fMRIPrep has corrected its slices. */
export function statedSliceTimeS(run: string): number | undefined {
  try {
    const value = stated(run, 'StartTime')?.value;
    return typeof value === 'number' ? value : undefined;
  } catch (error) {
    // It only feeds a warning. A damaged sidecar is refused where its TR is needed.
    if (error instanceof UserError) return undefined;
    throw error;
  }
}
