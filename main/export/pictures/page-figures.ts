import { figureOfPage } from '../../../shared/export/figures/figure-of-page.ts';
import type { Format } from '../../../shared/export/figures/figure.ts';
import { kindNamed } from '../../../shared/export/figures/kinds.ts';
import type { Crop } from '../../../shared/export/figures/options.ts';
import { pictureInput } from '../../../shared/export/figures/picture-input.ts';
import { defaultComparison, presentIn } from '../../../shared/plots/on-page/gaze-filter.ts';
import type { PictureInput } from '../../../shared/plots/on-page/kind.ts';
import type { Picture } from '../../../shared/plots/on-page/picture.ts';
import type { PictureSpec } from '../../../shared/plots/on-page/spec.ts';
import { groupVariableOf } from '../../../shared/project/grouping.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import type { Page } from '../../../shared/project/model.ts';
import type { SegmentResult } from '../../../shared/results/segment-result.ts';
import type { FigureSource } from '../../media/images/render-figure.ts';
import { openPageImage } from '../../project/results/render-page.ts';
import { segmentResultsOf, type UnitContext } from '../context/context.ts';
import { resultOfPart, type ExportPart } from '../context/part.ts';

/** A part of the export with its result. */
export interface LoadedPart extends ExportPart {
  result: unknown;
}

/** A process draws many pages, and reads their results once. */
const results = new Map<string, unknown>();

export function withResults(context: UnitContext, parts: readonly ExportPart[]): LoadedPart[] {
  return parts.map((part) => {
    const key = JSON.stringify(context.results[part.title]);
    if (!results.has(key)) results.set(key, resultOfPart(context, part));
    return { ...part, result: results.get(key) };
  });
}

/** Skips the kinds that need groups or AOIs that this page lacks. */
function possibleSpecs(
  { project, options }: UnitContext,
  page: Page,
  segmentResults: readonly SegmentResult[],
  kinds: readonly string[],
): PictureSpec[] {
  const compare = defaultComparison(presentIn(segmentResults), groupVariableOf(project));
  const has = {
    groups: compare !== undefined,
    aois: page.aois.length > 0,
    'two aois': page.aois.length > 1,
    versions: page.aois.length > 0 && segmentResults.some(({ segmentGaze }) => segmentGaze.items),
  };
  const { recordingIds, figureMeasure: measure } = options;
  return kinds
    .filter((kind) => {
      const { needs } = kindNamed(kind);
      return !needs || has[needs];
    })
    .map((kind) => ({ kind, compare, recordingIds, measure }));
}

/** With more AOIs, a chart is taller than a sheet of paper. The chart says if some are left out. */
const MAX_CHART_AOIS = 30;

function withFirstAois(spec: PictureSpec, { aois }: Page): PictureSpec {
  const { isChart, needs } = kindNamed(spec.kind);
  if (!isChart || needs !== 'aois') return spec;
  return { ...spec, aoiNames: aois.slice(0, MAX_CHART_AOIS).map(({ name }) => name) };
}

/** Lays out the figures of one page, and reads its gaze and its image only once. */
export async function openPageFigures(
  context: UnitContext,
  parts: readonly LoadedPart[],
  page: Page,
) {
  const { project } = context;
  const all = await segmentResultsOf(context, page);
  const image = await openPageImage(context, page);
  const style = studyOf(project).heatmap;

  const inputOf = (spec: PictureSpec, segmentResults = all) => {
    const owner = parts.find(({ pictures }) => pictures?.kinds.includes(spec.kind));
    const result = owner?.pictures!.resultOf(owner.result, page);
    return pictureInput({ project, page, segmentResults, spec, style, result });
  };
  return {
    page,
    segmentResults: all,
    inputOf,
    specsOf: (kinds: readonly string[]) =>
      possibleSpecs(context, page, all, kinds).map((spec) => withFirstAois(spec, page)),
    layOut: (input: PictureInput, picture: Picture, crop: Crop, format?: Format): FigureSource => ({
      figure: figureOfPage(input, picture, { crop }, format),
      image,
    }),
  };
}

export type PageFigures = Awaited<ReturnType<typeof openPageFigures>>;
