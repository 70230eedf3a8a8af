import { ImageDown } from 'lucide-react';
import { useState } from 'react';
import { safeFileName } from '../../../../shared/common/text/names.ts';
import type { PictureSpec } from '../../../../shared/plots/on-page/spec.ts';
import type { HeatmapStyle } from '../../../../shared/project/heatmap-style.ts';
import type { Page } from '../../../../shared/project/model.ts';
import { api, finished } from '../../../state/api.ts';
import { pickPath } from '../../../state/pick.ts';
import { afterSaving } from '../../../state/project.ts';
import { tell } from '../../../state/toasts.ts';
import { Button } from '../../../ui/Button.tsx';
import { Check } from '../../../ui/fields.tsx';

/** Saves the picture without a title, at the size of the page image. */
export function SavePicture({
  page,
  spec,
  style,
  disabled,
}: {
  page: Page;
  spec: PictureSpec;
  style: HeatmapStyle;
  disabled: boolean;
}) {
  const [transparent, setTransparent] = useState(false);
  const [inPieces, setInPieces] = useState(false);

  async function save() {
    const suggestedName = `${safeFileName(page.name)}_${spec.kind}.png`;
    const output = await pickPath({
      kind: 'save',
      title: 'Save the picture',
      extensions: ['png'],
      suggestedName,
    });
    if (!output) return;
    const request = { pageId: page.id, output, spec, style, transparent, inPieces };
    const { files, problems } = await finished(
      afterSaving(() => api.work.savePicture.mutate(request)),
    );
    tell(
      files.length === 1
        ? `Saved ${files[0]}`
        : `Saved ${files.length} pieces. The first is ${files[0]}`,
      ...problems,
    );
  }

  return (
    <details>
      <summary>At the page's own size</summary>
      <div className="stack">
        <Check label="As a transparent layer" checked={transparent} onChange={setTransparent} />
        <Check label="In printable pieces" checked={inPieces} onChange={setInPieces} />
        <Button icon={ImageDown} disabled={disabled} onClick={save}>
          Save the picture…
        </Button>
      </div>
    </details>
  );
}
