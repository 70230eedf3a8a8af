import { listSome, plural } from '../common/text/names.ts';
import { OUTDATED_FOLDER, type Outdated } from './options.ts';

export function describeMoved({ moved }: Outdated): string | undefined {
  if (moved.length === 0) return undefined;
  return `Moved to ${OUTDATED_FOLDER}/, because this export does not have them: ${plural(moved.length, 'file')} (${listSome(moved, 4)}).`;
}

export function warnOfOutdated({ files, leftOutNames }: Outdated): string | undefined {
  if (files.length === 0) return undefined;
  const names = leftOutNames.length > 0 ? `, such as ${listSome(leftOutNames)}` : '';
  return `${OUTDATED_FOLDER}/ in the export's folder holds ${plural(files.length, 'file')} of earlier exports. They can contain the gaze of people who are now excluded or removed${names}.`;
}
