import { plural } from '../../shared/common/text/names.ts';
import type { ReadOptions } from '../../shared/gaze/import/read-gaze-file.ts';
import { shiftFromFile } from '../../shared/project/edits/add-recordings.ts';
import { update, type Change } from '../../shared/project/edits/changes.ts';
import { getRow } from '../../shared/project/lookup.ts';
import { readOptionsSchema, type Recording } from '../../shared/project/model.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';
import { resummarise } from './add-files.ts';

interface RereadRequest extends Workspace {
  recordingIds: string[];
  /** These replace a recording's own. Null removes one. */
  options: { [Name in keyof ReadOptions]?: ReadOptions[Name] | null };
}

function withOptions({ readOptions }: Recording, options: RereadRequest['options']) {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const merged = Object.entries({ ...readOptions, ...Object.fromEntries(given) });
  return readOptionsSchema.parse(Object.fromEntries(merged.filter(([, value]) => value !== null)));
}

/** A shift that came from the file follows the file. One from the video or the user stays. */
function shiftAfter({ shiftOrigin }: Recording, summary: Recording['summary']): Partial<Recording> {
  return shiftOrigin === 'none' || shiftOrigin === 'mark' ? shiftFromFile(summary) : {};
}

/**
 * Reads the gaze files of recordings with other options. Their segments and all that the user
 * decided stay. If one file cannot be read, no recording changes.
 */
export async function rereadRecordings(request: RereadRequest, progress: Progress) {
  const { folder, project, recordingIds } = request;
  const changes: Change[] = [];
  const warnings: string[] = [];
  for (const recordingId of recordingIds) {
    const recording = getRow(project, 'recordings', recordingId);
    const readOptions = withOptions(recording, request.options);
    const summary = await resummarise({ folder, project, recordingId, fields: { readOptions } });
    const { name, summary: before } = recording;
    const isRetimed = summary.firstMs !== before.firstMs || summary.lastMs !== before.lastMs;
    const shift = isRetimed ? shiftAfter(recording, summary) : {};
    changes.push(update('recordings', recording, { readOptions, summary, ...shift }));
    if (isRetimed)
      warnings.push(
        `${name}: the times of its gaze have changed, but its segments have not. Check its segments and its clock shift.`,
      );
    const fresh = summary.warnings.filter((warning) => !before.warnings.includes(warning));
    warnings.push(...fresh.map((warning) => `${name}: ${warning}`));
    progress(changes.length / recordingIds.length);
  }
  const note = `Read the gaze of ${plural(changes.length, 'recording')} again. The segments and your edits were kept.`;
  return { changes, note, warnings };
}
