import { useQuery } from '@tanstack/react-query';
import { ClipboardCopy, ImageDown, Presentation } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { TicketId } from '../../../main/server/api/trpc.ts';
import { safeFileName } from '../../../shared/common/text/names.ts';
import type { Crop, FigureRequest, MadeFigure } from '../../../shared/export/figures/options.ts';
import { cachedUrl, fetchBytes, finished } from '../../state/api.ts';
import { pickPath } from '../../state/pick.ts';
import { afterSaving } from '../../state/project.ts';
import { tell } from '../../state/toasts.ts';
import { Button } from '../../ui/Button.tsx';
import { Dialog } from '../../ui/Dialog.tsx';
import { Check, Select, TextField } from '../../ui/fields.tsx';
import { Notice, QueryFailure, Warnings } from '../../ui/Notice.tsx';

export interface FigureProps {
  /** The file's name without its extension. */
  stem: string;
  make(request: FigureRequest): Promise<TicketId<MadeFigure>>;
  /** For a figure of a page: the part that it shows, and the field that chooses the part. */
  crop?: Crop;
  cropField?: ReactNode;
}

const WIDTHS = [
  ['1920', 'For a slide (1920 px)'],
  ['3840', 'For print (3840 px)'],
] as const;

async function fetchFigure(started: Promise<TicketId<MadeFigure>>) {
  const { file, problems } = await finished(started);
  const bytes = await fetchBytes(cachedUrl(file), { cache: 'no-store' });
  const png = new Blob([bytes], { type: 'image/png' });
  return { png, problems };
}

function Preview({ png }: { png: Blob }) {
  const image = useRef<HTMLImageElement>(null);
  useEffect(() => {
    const url = URL.createObjectURL(png);
    image.current!.src = url;
    return () => URL.revokeObjectURL(url);
  }, [png]);
  return <img ref={image} alt="The figure" />;
}

/** The preview is the same file that is copied or saved. */
export function FigureDialog({
  stem,
  make,
  crop = 'seen',
  cropField,
  isHidden,
  onClose,
}: FigureProps & { isHidden?: boolean; onClose(): void }) {
  const [opening] = useState(() => crypto.randomUUID());
  const [title, setTitle] = useState('');
  const [hasTitle, setHasTitle] = useState(true);
  const [width, setWidth] = useState<(typeof WIDTHS)[number][0]>('1920');
  const options = {
    crop,
    title: hasTitle ? title.trim() || undefined : '',
    widthPx: Number(width),
  };
  const query = useQuery({
    queryKey: ['figure', opening, options],
    queryFn: () => fetchFigure(afterSaving(() => make({ options }))),
    gcTime: 0,
  });

  async function copy() {
    const { data, error } = query.data ? query : await query.refetch({ cancelRefetch: false });
    if (!data) throw error;
    await navigator.clipboard.write([new ClipboardItem({ 'image/png': data.png })]);
    tell('Copied. Paste it into a slide or a document.');
  }

  async function save(extension: string) {
    const suggestedName = `${safeFileName(stem)}.${extension}`;
    const output = await pickPath({
      kind: 'save',
      title: 'Save the figure',
      extensions: [extension],
      suggestedName,
    });
    if (!output) return;
    const { file } = await finished(afterSaving(() => make({ options, output })));
    tell(`Saved ${file}`);
  }

  // The dialog is hidden while an area is dragged, and keeps what was typed.
  if (isHidden) return null;
  const footer = (
    <>
      <Button icon={ImageDown} disabled={query.isError} onClick={() => save('svg')}>
        Save as SVG…
      </Button>
      <Button icon={ImageDown} disabled={query.isError} onClick={() => save('png')}>
        Save as PNG…
      </Button>
      <Button variant="primary" icon={ClipboardCopy} disabled={query.isError} onClick={copy}>
        Copy
      </Button>
    </>
  );
  return (
    <Dialog title="Figure" size="large" onClose={onClose} footer={footer}>
      <div className="figure-fields">
        <TextField label="Title" placeholder="Default title" value={title} onCommit={setTitle} />
        {cropField ?? <span />}
        <Select label="Size" value={width} options={WIDTHS} onChange={setWidth} />
      </div>
      <Check label="Show the title" checked={hasTitle} onChange={setHasTitle} />
      <div
        className={`figure-preview ${crop === 'whole' && query.data ? 'is-tall' : ''}`}
        tabIndex={0}
        role="group"
        aria-label="Preview"
      >
        {query.isPending && <Notice kind="busy">Drawing the figure…</Notice>}
        <QueryFailure query={query} />
        {query.data && <Preview png={query.data.png} />}
      </div>
      <Warnings warnings={query.data?.problems ?? []} />
    </Dialog>
  );
}

export function FigureButton({
  label = 'Copy or save as a figure…',
  ...props
}: FigureProps & { label?: string }) {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <Button icon={Presentation} onClick={() => setIsOpen(true)}>
        {label}
      </Button>
      {isOpen && <FigureDialog {...props} onClose={() => setIsOpen(false)} />}
    </>
  );
}
