import { clamp } from '../../../shared/math/statistics.ts';
import { PICTURE_KINDS, type PictureKind } from '../../../shared/pictures/kinds.ts';
import { pageSize, studyOf } from '../../../shared/project/lookup.ts';
import type { Page } from '../../../shared/project/model.ts';
import { attendanceOf, type Viewing } from '../../../shared/results/viewing.ts';
import { plural } from '../../../shared/text/names.ts';
import { Html, markup } from '../../html/html.ts';
import { fromRgb } from '../../images/open-image.ts';
import { renderPage } from '../../results/render-page.ts';
import type { UnitContext } from '../context/context.ts';
import { possibleSpecs } from '../pictures/page-pictures.ts';

const CAPTIONS: Record<PictureKind, string> = {
  heatmap: 'Where all participants looked.',
  'per-time-on-screen': 'Looking divided by the time that each part was on screen.',
  reach: 'How many had each row on screen, and for how long.',
  'side-by-side': 'Mean per participant, on one scale.',
  difference: 'Where each group looked more than the other.',
  scanpath: 'The first participant, fixations numbered in order.',
  sequence: 'When each AOI was visited.',
};
const PICTURE_WIDTH = 900;
const MAX_JPEG_ROWS = 30_000;
/** The AOI sequence has a lane for each segment and AOI. */
const MAX_SEQUENCES = 24;
const MAX_LANES = 200;

function shownIn(kind: PictureKind, { aois }: Page, viewings: Viewing[]) {
  if (kind === 'scanpath')
    return { aois, shown: attendanceOf(viewings).present[0]?.slice(0, 1) ?? [] };
  if (kind !== 'sequence') return { aois, shown: viewings };
  const count = clamp(Math.floor(MAX_LANES / aois.length), 1, MAX_SEQUENCES);
  const shown = viewings.slice(0, count);
  const parts = [
    ...(shown.length < viewings.length ? [plural(count, 'segment')] : []),
    ...(aois.length > MAX_LANES ? [plural(MAX_LANES, 'AOI')] : []),
  ];
  const cut = parts.length > 0 && ` Shown: the first ${parts.join(' and ')}.`;
  return { aois: aois.slice(0, MAX_LANES), shown, cut };
}

export async function figures(
  context: UnitContext,
  page: Page,
  viewings: Viewing[],
): Promise<Html[]> {
  const { width, height } = pageSize(page);
  const style = { ...studyOf(context.project).heatmap, showLegend: true };
  const all: Html[] = [];
  for (const spec of possibleSpecs(
    context,
    page,
    viewings,
    Object.keys(CAPTIONS) as PictureKind[],
  )) {
    const { kind } = spec;
    const isChart = kind === 'sequence';
    const { aois, shown, cut } = shownIn(kind, page, viewings);
    const maxWidth = isChart
      ? 1800
      : Math.min(PICTURE_WIDTH, Math.floor((MAX_JPEG_ROWS * width) / height));
    const image = await fromRgb(
      await renderPage(context, { ...page, aois }, shown, spec, style, { maxWidth }),
    );
    const bytes = await (
      isChart ? image.png({ compressionLevel: 3 }) : image.jpeg({ quality: 82 })
    ).toBuffer();
    const source = `data:image/${isChart ? 'png' : 'jpeg'};base64,${bytes.toString('base64')}`;
    all.push(markup`<figure class="${kind}"><figcaption><b>${PICTURE_KINDS[kind]}</b>${CAPTIONS[kind]}${cut}</figcaption>
      <img alt="${PICTURE_KINDS[kind]} of ${page.name}" src="${source}"></figure>`);
  }
  return all;
}
