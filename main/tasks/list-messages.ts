import { groupMessages } from '../../shared/results/trials/message-groups.ts';
import { messagesOf } from '../../shared/results/trials/patterns.ts';
import { loadGaze } from '../project/derived.ts';
import { forEachInScope, includedScope } from '../project/results/scope.ts';
import type { Workspace } from '../project/workspace.ts';
import type { Progress } from '../system/files/read-file.ts';

/** The messages of all included recordings, as patterns to pick from. */
export async function listMessages(request: Workspace, progress: Progress) {
  const { items, problems } = await forEachInScope(
    includedScope(request.project),
    progress,
    async (recording) => [messagesOf(await loadGaze(request, recording)).map(({ text }) => text)],
  );
  return { groups: groupMessages(items), recordingCount: items.length, problems };
}
