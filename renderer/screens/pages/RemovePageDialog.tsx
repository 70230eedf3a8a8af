import { plural } from '../../../shared/common/text/names.ts';
import { removePage } from '../../../shared/project/edits/removing.ts';
import { searchAgain } from '../../../shared/project/edits/searching.ts';
import type { Page } from '../../../shared/project/model.ts';
import { discard, useProject } from '../../state/project.ts';
import { ConfirmDialog } from '../../ui/ConfirmDialog.tsx';

export function RemovePageDialog({ page, onClose }: { page: Page; onClose(): void }) {
  const project = useProject();
  const segments = project.segments.filter(({ pageId }) => pageId === page.id);
  const areas = page.fixedAreas.flatMap((bundle) => bundle.areas);

  function remove() {
    onClose();
    const changes = [...removePage(project, page), ...searchAgain(project)];
    discard('remove a page', changes, `Removed ${page.name}.`);
  }

  return (
    <ConfirmDialog
      title={`Remove ${page.name}?`}
      onClose={onClose}
      confirm="Remove the page"
      onConfirm={remove}
    >
      <p>
        Its {plural(page.aois.length, 'AOI')} and {plural(areas.length, 'fixed area')} are removed
        too, and {plural(segments.length, 'segment')} will have no page.
      </p>
      <p className="hint">
        You can undo this, even after a restart. To use another screenshot, choose Replace image
        instead.
      </p>
    </ConfirmDialog>
  );
}
