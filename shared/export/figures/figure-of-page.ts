import { comparisonOf } from '../../plots/on-page/gaze-filter.ts';
import type { PictureInput } from '../../plots/on-page/kind.ts';
import { isChart, type Picture } from '../../plots/on-page/picture.ts';
import { variableOf } from '../../project/variables.ts';
import { ownHeightOf } from '../../project/versions.ts';
import { describeGazeFilter } from './caption.ts';
import { chartFigure, SLIDE, type Figure } from './figure.ts';
import { kindNamed } from './kinds.ts';
import { pageFigure } from './lay-out-page.ts';
import type { FigureOptions } from './options.ts';
import { pageCropOf, type PageCrop } from './page-crop.ts';

/** A comparison shows two groups, so its n leaves out everyone else. */
function describeShown(input: PictureInput): string {
  const { segmentResults, spec } = input;
  if (kindNamed(spec.kind).needs !== 'groups') return describeGazeFilter(segmentResults, spec);
  const { variable, groups } = comparisonOf(input);
  const values = groups.map(({ group }) => group);
  const compared = segmentResults.filter((each) => values.includes(variableOf(each, variable)));
  if (compared.length === segmentResults.length) return describeGazeFilter(compared, spec);
  return describeGazeFilter(compared, {
    ...spec,
    group: `Only ${variable}: ${values.join(' and ')}`,
  });
}

/** Without it, an item that few people had looks like one that few looked at. */
function versionsNote({ page }: PictureInput, { box }: PageCrop): string | undefined {
  const ownHeightPx = ownHeightOf(page);
  if (ownHeightPx === Infinity) return undefined;
  const added = `Those below ${Math.round(ownHeightPx)} px were added from other people's versions of the page.`;
  return ['Not everyone had every item.', ...(box.bottom > ownHeightPx ? [added] : [])].join(' ');
}

/** The window, the export, the report and the command line all lay out their figures here. */
export function figureOfPage(
  input: PictureInput,
  picture: Picture,
  { crop, title }: Pick<FigureOptions, 'crop' | 'title'>,
  format = SLIDE,
): Figure {
  const { page, spec, aois } = input;
  const subject =
    typeof crop === 'object' && 'aoi' in crop ? `${page.name}, ${crop.aoi}` : page.name;
  const caption = {
    title: title ?? `${picture.title ?? kindNamed(spec.kind).title}: ${subject}`,
    subtitle: describeShown(input),
  };
  const someAois =
    spec.aoiNames &&
    aois.length < page.aois.length &&
    `The figure shows ${aois.length} of the page's ${page.aois.length} AOIs.`;
  const noteWith = (...more: (string | undefined)[]) =>
    [picture.note, someAois, ...more].filter(Boolean).join(' ');
  if (isChart(picture)) return chartFigure({ ...picture, note: noteWith() }, caption, format);
  const region = pageCropOf(crop, input);
  return pageFigure(
    { ...picture, note: noteWith(region.note, versionsNote(input, region)) },
    caption,
    region,
    format,
  );
}
