import { baseName, listSome, plural } from '../../../shared/common/text/names.ts';
import { api, finished } from '../../state/api.ts';
import { pickPath } from '../../state/pick.ts';
import { afterSaving, edit } from '../../state/project.ts';
import type { useFileProblems } from '../../state/queries.ts';
import { tell } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';

async function relink() {
  const folder = await pickPath({ kind: 'folder', title: 'Where are the files now?' });
  if (!folder) return;
  const { changes, foundCount, missingCount, warnings } = await finished(
    afterSaving(() => api.project.relink.mutate(folder)),
  );
  if (edit('relink files', changes))
    tell(
      [`${plural(foundCount, 'file')} found, ${missingCount} not found.`, ...warnings].join(' '),
    );
}

async function acceptChanged() {
  edit(
    'accept changed files',
    await finished(afterSaving(() => api.project.acceptChanged.mutate())),
  );
}

const KINDS = {
  missing: { text: 'Missing', button: 'Relink from a folder…', action: relink },
  unreadable: {
    text: 'Locked by another program, or you have no permission to read them',
    button: 'Relink to a copy…',
    action: relink,
  },
  changed: {
    text: 'Changed since they were added',
    button: 'Use them as they are now',
    action: acceptChanged,
  },
};

export function FileProblems({ problems }: { problems: ReturnType<typeof useFileProblems> }) {
  return [...Map.groupBy(problems, ({ problem }) => problem)].map(([problem, files]) => {
    const { text, button, action } = KINDS[problem];
    const names = [...new Set(files.map(({ path }) => baseName(path)))];
    return (
      <Notice key={problem} kind="error" actions={<Button onClick={action}>{button}</Button>}>
        {text}: {listSome(names, 6)}
      </Notice>
    );
  });
}
