import { useEffect } from 'react';
import { listSome } from '../../shared/common/text/names.ts';
import { api, SERVER_GONE } from '../state/api.ts';
import { native } from '../state/pick.ts';
import { reloadProject, sendUnsaved, useProjectState } from '../state/project.ts';
import { usePulse } from '../state/queries.ts';
import { clearErrors, reportError } from '../state/toasts.ts';
import { useWindowEvent } from '../ui/hooks.ts';
import { Notice } from '../ui/Notice.tsx';

const TOPIC = 'loading the project';

/** Sends what this window has not saved, or else loads what others have saved. */
async function catchUp(server: { folder: string | null; revision: number }) {
  const { open, unsaved, isStalled } = useProjectState.getState();
  if (isStalled) {
    // A server that was started again may have no project open.
    if (open && server.folder === null) await api.project.open.mutate(open.folder);
    return sendUnsaved();
  }
  const isCurrent =
    open !== undefined &&
    (open?.folder ?? null) === server.folder &&
    (open?.revision ?? 0) >= server.revision;
  if (!isCurrent && unsaved.length === 0) await reloadProject();
}

function ServerGone() {
  const unsaved = useProjectState((state) => state.unsaved);
  const labels = [...new Set(unsaved.map(({ label }) => label))];
  const advice =
    labels.length === 0
      ? 'Your edits until now are saved. Start it again and use the new address.'
      : `These edits are not saved: ${listSome(labels)}. To save them, keep this window open and start Unscroll again with: unscroll --port ${location.port}`;
  return (
    <Notice kind="error">
      {SERVER_GONE} {advice}
    </Notice>
  );
}

/** Polls the server, because another window or the command line may edit or switch the project. */
export function Connection() {
  const { data: pulse, isError, dataUpdatedAt } = usePulse();
  const lockMessage = useProjectState((state) => state.lockMessage);
  useEffect(() => {
    if (!pulse || isError || pulse.problem) return;
    catchUp(pulse).then(
      () => clearErrors(TOPIC),
      (error: unknown) => reportError(error, TOPIC),
    );
  }, [pulse, dataUpdatedAt, isError]);
  // A browser asks before it leaves. Electron would stay open without a word.
  useWindowEvent('beforeunload', (event) => {
    if (!native && useProjectState.getState().unsaved.length > 0) event.preventDefault();
  });
  if (isError) return <ServerGone />;
  const problem = pulse?.problem ?? lockMessage;
  const waiting = lockMessage && 'Keep this window open: your edits are saved once the lock ends.';
  return (
    problem && (
      <Notice kind="error">
        {problem} {waiting}
      </Notice>
    )
  );
}

export function SaveState() {
  const isSaved = useProjectState(({ unsaved }) => unsaved.length === 0);
  const isStalled = useProjectState((state) => state.isStalled);
  if (isStalled) return <strong className="saved is-stalled">Not saved</strong>;
  return <span className="hint saved">{isSaved ? 'Saved' : 'Saving…'}</span>;
}
