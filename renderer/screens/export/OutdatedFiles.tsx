import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import { plural } from '../../../shared/common/text/names.ts';
import { OUTDATED_FOLDER, type FinishedExport } from '../../../shared/export/options.ts';
import { describeMoved, warnOfOutdated } from '../../../shared/export/outdated-messages.ts';
import { api } from '../../state/api.ts';
import { tell } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';
import { ConfirmDialog } from '../../ui/ConfirmDialog.tsx';
import { Notice } from '../../ui/Notice.tsx';

interface OutdatedFilesProps {
  result: FinishedExport;
  onDeleted(): void;
}

export function OutdatedFiles({ result: { exportId, outdated }, onDeleted }: OutdatedFilesProps) {
  const [isAsking, setIsAsking] = useState(false);
  const { files } = outdated;
  if (files.length === 0) return null;

  async function deleteFiles() {
    const count = await api.exports.deleteOutdated.mutate({ exportId });
    tell(`Deleted ${plural(count, 'file')} from ${OUTDATED_FOLDER}/.`);
    onDeleted();
  }

  const ask = (
    <Button icon={Trash2} onClick={() => setIsAsking(true)}>
      Delete them…
    </Button>
  );
  return (
    <>
      <Notice kind="warning" actions={ask}>
        {outdated.moved.length > 0 && <p>{describeMoved(outdated)}</p>}
        <p>{warnOfOutdated(outdated)} Delete them before you share the folder.</p>
      </Notice>
      {isAsking && (
        <ConfirmDialog
          title={`Delete the files in ${OUTDATED_FOLDER}/`}
          size="medium"
          onClose={() => setIsAsking(false)}
          confirm={`Delete ${plural(files.length, 'file')}`}
          onConfirm={deleteFiles}
        >
          <p>This cannot be undone. The project and its recordings are not changed.</p>
          <ul className="file-list" tabIndex={0} aria-label="Files to delete">
            {files.map((file) => (
              <li key={file}>{file}</li>
            ))}
          </ul>
        </ConfirmDialog>
      )}
    </>
  );
}
