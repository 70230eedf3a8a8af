import { baseName, listSome } from '../../../shared/common/text/names.ts';
import { acceptChanged, relink } from '../../state/actions.ts';
import type { useFileProblems } from '../../state/queries.ts';
import { Button } from '../../ui/Button.tsx';
import { Notice } from '../../ui/Notice.tsx';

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
