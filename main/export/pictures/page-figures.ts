import { figureOfPage } from '../../../shared/figures/figure-of-page.ts';
import type { Format } from '../../../shared/figures/figure.ts';
import { kindNamed } from '../../../shared/figures/kinds.ts';
import type { Crop } from '../../../shared/figures/options.ts';
import { buildPicture, pictureInput } from '../../../shared/figures/picture-input.ts';
import type { PictureSpec } from '../../../shared/pictures/spec.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import type { Page } from '../../../shared/project/model.ts';
import type { Viewing } from '../../../shared/results/viewing.ts';
import type { FigureSource } from '../../images/render-figure.ts';
import { openPageImage } from '../../results/render-page.ts';
import { viewingsOf, type UnitContext } from '../context/context.ts';
import { resultOfPart, type ExportPart } from '../context/part.ts';
import { possibleSpecs } from './page-pictures.ts';

/** A part of the export with its result, which is read once however many pages there are. */
export interface LoadedPart extends ExportPart {
  result: unknown;
}

export function withResults(context: UnitContext, parts: readonly ExportPart[]): LoadedPart[] {
  return parts.map((part) => ({ ...part, result: resultOfPart(context, part) }));
}

/** A chart with more is taller than a sheet. It says that it shows only some. */
const MAX_CHART_AOIS = 30;

function withFirstAois(spec: PictureSpec, { aois }: Page): PictureSpec {
  const { isChart, needs } = kindNamed(spec.kind);
  if (!isChart || needs !== 'aois') return spec;
  return { ...spec, aoiNames: aois.slice(0, MAX_CHART_AOIS).map(({ name }) => name) };
}

interface FigureChoices {
  crop: Crop;
  format?: Format;
  /** In place of all the page's. */
  viewings?: Viewing[];
  title?: string;
  isLegendLeftOut?: boolean;
}

/** Lays out the figures of one page, from one reading of its looks and its image. */
export async function openPageFigures(
  context: UnitContext,
  parts: readonly LoadedPart[],
  page: Page,
) {
  const { project } = context;
  const all = await viewingsOf(context, page);
  const image = await openPageImage(context, page);
  const style = studyOf(project).heatmap;

  async function layOut(spec: PictureSpec, choices: FigureChoices): Promise<FigureSource> {
    const { viewings = all, format, isLegendLeftOut } = choices;
    const owner = parts.find(({ pictures }) => pictures?.kinds.includes(spec.kind));
    const result = owner?.pictures!.resultOf(owner.result, page);
    const input = pictureInput({ project, page, viewings, spec, style, result });
    const picture = await buildPicture(input);
    const shown = isLegendLeftOut ? { ...picture, legend: undefined } : picture;
    return { figure: figureOfPage(input, shown, choices, format), image };
  }
  return {
    page,
    viewings: all,
    layOut,
    specsOf: (kinds: readonly string[]) =>
      possibleSpecs(context, page, all, kinds).map((spec) => withFirstAois(spec, page)),
  };
}

export type PageFigures = Awaited<ReturnType<typeof openPageFigures>>;
