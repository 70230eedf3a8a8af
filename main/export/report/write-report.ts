import path from 'node:path';
import {
  NAME_COLUMNS,
  readableMeasures,
  readableSummary,
} from '../../../shared/analyses/aoi/readable-tables.ts';
import type { Viewing } from '../../../shared/looks/looks.ts';
import { sum } from '../../../shared/math/statistics.ts';
import { PICTURE_KINDS, type PictureKind } from '../../../shared/pictures/kinds.ts';
import { pageSize, segmentsOf, studyOf, trialNames } from '../../../shared/project/lookup.ts';
import type { Page } from '../../../shared/project/model.ts';
import { plural } from '../../../shared/text/names.ts';
import { formatPercent, formatSeconds } from '../../../shared/text/numbers.ts';
import { overlaySection } from '../../analyses/overlays/report.ts';
import { courseSection, pupilSection, rateSection } from '../../analyses/trials/report.ts';
import { writeWhole } from '../../files/write-file.ts';
import { htmlDocument, markup, table, type Html } from '../../html/html.ts';
import { fromRgb } from '../../images/open-image.ts';
import { renderPage } from '../../tasks/results.ts';
import {
  groupVariableOf,
  pagesOf,
  resultOf,
  viewingsOf,
  type UnitContext,
} from '../context/context.ts';
import { possibleSpecs } from '../pictures/page-pictures.ts';
import { methodsParagraph } from './methods.ts';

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
const MAX_SEQUENCES = 24;

async function figures(context: UnitContext, page: Page, viewings: Viewing[]): Promise<Html[]> {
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
    const shown =
      kind === 'scanpath'
        ? viewings.slice(0, 1)
        : isChart
          ? viewings.slice(0, MAX_SEQUENCES)
          : viewings;
    const maxWidth = isChart
      ? 1800
      : Math.min(PICTURE_WIDTH, Math.floor((MAX_JPEG_ROWS * width) / height));
    const image = await fromRgb(
      await renderPage(context.folder, page, shown, spec, style, { maxWidth }),
    );
    const bytes = await (isChart ? image.png() : image.jpeg({ quality: 82 })).toBuffer();
    const source = `data:image/${isChart ? 'png' : 'jpeg'};base64,${bytes.toString('base64')}`;
    const cut =
      isChart && shown.length < viewings.length && ` The first ${shown.length} segments are shown.`;
    all.push(markup`<figure class="${kind}"><figcaption><b>${PICTURE_KINDS[kind]}</b>${CAPTIONS[kind]}${cut}</figcaption>
      <img alt="${PICTURE_KINDS[kind]} of ${page.name}" src="${source}"></figure>`);
  }
  return all;
}

function measures(context: UnitContext, page: Page, viewings: Viewing[]): Html {
  const summary = readableSummary(page.aois, viewings, groupVariableOf(context));
  const details = readableMeasures(page.aois, viewings);
  return markup`<h3>Areas of interest</h3>${table(summary.header, summary.rows, NAME_COLUMNS)}
<details><summary>Measures for each segment</summary>
${table(details.header, details.rows, NAME_COLUMNS)}</details>`;
}

function quality({ exported }: UnitContext): Html {
  const rows = exported.map((planned) => {
    const { segments } = resultOf(planned);
    const total = (
      field:
        'samples' | 'validGaze' | 'onPage' | 'onOverlay' | 'unknownScrollMs' | 'doubtfulScrollMs',
    ) => sum(segments.map((segment) => segment[field]));
    const { name, summary, isReviewed } = planned.recording;
    return [
      name,
      summary.format,
      isReviewed ? 'Yes' : 'No',
      summary.samplingRateHz && `${summary.samplingRateHz} Hz`,
      segments.length,
      formatSeconds(sum(segments.map(({ looks }) => looks.stopMs - looks.startMs))),
      formatPercent(total('validGaze') / total('samples')),
      formatPercent(total('onPage') / total('samples')),
      formatPercent(total('onOverlay') / total('samples')),
      formatSeconds(total('unknownScrollMs')),
      formatSeconds(total('doubtfulScrollMs')),
    ];
  });
  return table(
    [
      'Recording',
      'Format',
      'Reviewed',
      'Rate',
      'Segments',
      'Length',
      'Valid gaze',
      'On the page',
      'On overlays',
      'Scroll unknown',
      'Scroll doubtful',
    ],
    rows,
    3,
  );
}

function exclusions({ project, outcomes, exported }: UnitContext): Html {
  const segments = exported.flatMap(({ recording }) => {
    const names = trialNames(project, recording.id);
    return segmentsOf(project, recording.id).map(({ id, exclusionReason }) => [
      `${recording.name}, trial ${names.get(id)}`,
      'excluded',
      exclusionReason,
    ]);
  });
  const rows = [
    ...outcomes.map(({ name, outcome, reason }) => [name, outcome, reason]),
    ...segments,
  ].filter(([, , reason]) => reason);
  return rows.length > 0
    ? table(['Recording', 'Outcome', 'Reason'], rows)
    : markup`<p>Nothing was left out.</p>`;
}

export async function writeReport(context: UnitContext): Promise<string[]> {
  const { name, note } = studyOf(context.project);
  const pages: Html[] = [];
  for (const page of pagesOf(context)) {
    const viewings = viewingsOf(context, page);
    pages.push(markup`<h2>Page: ${page.name}</h2>${page.aois.length > 0 && measures(context, page, viewings)}
      <h3>Pictures</h3><div class="pictures">${await figures(context, page, viewings)}</div>`);
  }
  const withGaze = {
    ...context,
    exported: context.exported.filter(({ segments }) => segments.length > 0),
  };
  const warnings = context.outcomes.flatMap((each) =>
    each.warnings.map((warning) => [each.name, warning]),
  );
  const body = markup`<p class="lead">${plural(context.exported.length, 'recording')}${pages.length > 0 && ` on ${plural(pages.length, 'page')}`}</p>
${note && markup`<p class="note">${note}</p>`}
${pages.length > 0 && markup`<h2>Methods</h2><p>${methodsParagraph(withGaze)}</p>`}
<h2>Data quality</h2>${pages.length > 0 && quality(withGaze)}${await rateSection(context)}
${warnings.length > 0 && markup`<h3>Warnings</h3>${table(['Recording', 'Warning'], warnings)}`}
<h2>Exclusions</h2>${exclusions(context)}
${await courseSection(context)}${pages}${await overlaySection(context)}${pupilSection(context)}`;
  await writeWhole(path.join(context.staging, 'report.html'), htmlDocument(name, body));
  return ['report.html'];
}
