import { useQuery } from '@tanstack/react-query';
import { listNames, plural } from '../../../shared/common/text/names.ts';
import type { ReadOptions } from '../../../shared/gaze/import/read-gaze-file.ts';
import { findRow } from '../../../shared/project/lookup.ts';
import { screenOf } from '../../../shared/screen-map/calibration/calibration.ts';
import { api, finished } from '../../state/api.ts';
import { useNavigation } from '../../state/navigation.ts';
import { afterSaving, discard, useProject } from '../../state/project.ts';
import { Dialog } from '../../ui/Dialog.tsx';
import { QueryFailure } from '../../ui/Notice.tsx';
import { MappingDialog } from './MappingDialog.tsx';

const close = () => useNavigation.setState({ mappedIds: null });

/** The mapping of recordings that are in the project. It shows the first, and changes them all. */
export function MappingOfRecordings({ ids }: { ids: string[] }) {
  const project = useProject();
  const recordings = project.recordings.filter(({ id }) => ids.includes(id));
  const [first] = recordings;
  const file = useQuery({
    queryKey: ['gaze-file', first?.gaze],
    enabled: first !== undefined,
    queryFn: () => afterSaving(() => api.files.gazeFileOf.query(first!.id)),
  });

  async function reread({ mapping, encoding, decimalMark }: ReadOptions) {
    const request = {
      recordingIds: recordings.map(({ id }) => id),
      options: {
        mapping: mapping ?? null,
        encoding: encoding ?? null,
        decimalMark: decimalMark ?? null,
      },
    };
    const { changes, note, warnings } = await finished(
      afterSaving(() => api.files.reread.mutate(request)),
    );
    if (discard('read the gaze again', changes, note, ...warnings)) close();
  }

  if (file.error) {
    return (
      <Dialog title="Columns and encoding" onClose={close}>
        <QueryFailure query={file} />
      </Dialog>
    );
  }
  if (!first || !file.data) return null;
  const setup = findRow(project, 'setups', first.setupId);
  const names = listNames(recordings);
  return (
    <MappingDialog
      file={file.data}
      current={first.readOptions}
      needsMapping={false}
      screen={setup && screenOf(setup.calibration)}
      note={`These settings will be used for ${names}. The segments and your edits are kept.`}
      confirm={`Read ${plural(recordings.length, 'recording')} again`}
      onApply={reread}
      onClose={close}
    />
  );
}
