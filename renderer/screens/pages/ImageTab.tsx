import { ImageUp, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { baseName, plural } from '../../../shared/common/text/names.ts';
import { EXTENSIONS } from '../../../shared/gaze/import/pair-files.ts';
import { pageSize } from '../../../shared/project/lookup.ts';
import type { Page } from '../../../shared/project/model.ts';
import { PageView } from '../../components/page-view/PageView.tsx';
import { api } from '../../state/api.ts';
import { changePage, finishPageEdit } from '../../state/change-page.ts';
import { pickPath } from '../../state/pick.ts';
import { useProject } from '../../state/project.ts';
import { Button } from '../../ui/Button.tsx';
import { NumberField, TextField } from '../../ui/fields.tsx';
import { RemovePageDialog } from './RemovePageDialog.tsx';

async function replaceImage({ id: pageId }: Page): Promise<void> {
  const file = await pickPath({
    kind: 'file',
    title: "Choose the page's new image",
    extensions: EXTENSIONS.image,
  });
  if (file)
    await finishPageEdit("replace the page's image", () =>
      api.work.replaceImage.mutate({ pageId, file }),
    );
}

export function ImageTab({ page }: { page: Page }) {
  const project = useProject();
  const [isRemoving, setIsRemoving] = useState(false);
  const size = pageSize(page);
  const segmentCount = project.segments.filter(({ pageId }) => pageId === page.id).length;
  const setScrollHeight = (scrollHeight: number | null) =>
    changePage('set the scrollable height', page, { scrollHeight });

  return (
    <>
      <div className="pane">
        <PageView page={page} />
      </div>
      <div className="panel panel-body">
        <TextField
          label="Name"
          value={page.name}
          onCommit={(name) => changePage('rename the page', page, { name })}
        />
        <p className="hint">
          {baseName(page.image.path)}, {page.imageWidth} × {page.imageHeight} px, used by{' '}
          {plural(segmentCount, 'segment')}
        </p>
        <NumberField
          label="Image pixels per screen pixel"
          hint="AOIs and fixed areas are in screen pixels, so set this before drawing them."
          value={page.imageScale}
          min={0.1}
          max={8}
          onCommit={(imageScale) => changePage("set the page's scale", page, { imageScale })}
        />
        <NumberField
          label="Scrollable height (px)"
          hint="Limits the scrolling that is counted from wheel notches. Set it if the real page was longer or shorter than its image."
          placeholder={String(size.height)}
          value={page.scrollHeight}
          min={1}
          onCommit={setScrollHeight}
          onClear={() => setScrollHeight(null)}
        />
        <Button
          icon={ImageUp}
          title="AOIs and fixed areas move with their content"
          onClick={() => replaceImage(page)}
        >
          Replace image…
        </Button>
        <Button variant="danger" icon={Trash2} onClick={() => setIsRemoving(true)}>
          Remove the page…
        </Button>
        {isRemoving && <RemovePageDialog page={page} onClose={() => setIsRemoving(false)} />}
      </div>
    </>
  );
}
