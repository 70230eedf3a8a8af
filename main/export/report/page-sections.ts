// The report's sections about one page.
import { median, sum } from '../../../shared/common/math/statistics.ts';
import { plural } from '../../../shared/common/text/names.ts';
import { formatSeconds } from '../../../shared/common/text/numbers.ts';
import { countedMs, hasGaze } from '../../../shared/correction/segment-gaze/segment-gaze.ts';
import { kindNamed, PICTURE_KIND_NAMES } from '../../../shared/export/figures/kinds.ts';
import { buildPicture } from '../../../shared/export/figures/picture-input.ts';
import { presentIn } from '../../../shared/plots/on-page/gaze-filter.ts';
import { showsAois, type PictureKind } from '../../../shared/plots/on-page/kind.ts';
import type { PictureSpec } from '../../../shared/plots/on-page/spec.ts';
import { groupVariableOf } from '../../../shared/project/grouping.ts';
import { pageSize } from '../../../shared/project/lookup.ts';
import type { Page } from '../../../shared/project/model.ts';
import { valuesOf } from '../../../shared/project/variables.ts';
import { emptySegmentsIn, missingFrom, poolingNotes } from '../../../shared/results/notes.ts';
import { splitByValidGaze, type SegmentResult } from '../../../shared/results/segment-result.ts';
import type { UnitContext } from '../context/context.ts';
import { figureMarkup, FULL_WIDTH, HALF_WIDTH } from '../html/figure-markup.ts';
import { Html, markup, notes, type Content } from '../html/html.ts';
import { openPageFigures, type LoadedPart, type PageFigures } from '../pictures/page-figures.ts';

/** The AOI sequence has a row for each segment. */
const MAX_SEQUENCES = 24;
/** A page with a larger aspect ratio is too small to read at half width. */
const MAX_ASPECT_IN_PAIR = 1.25;

function kindsIn(section: PictureKind['inReport']): string[] {
  return PICTURE_KIND_NAMES.filter((name) => kindNamed(name).inReport === section);
}

/** Limits a figure to what is readable on paper. The figure says which segments it shows. */
function withinLimits(spec: PictureSpec, segmentResults: SegmentResult[]) {
  const present = presentIn(segmentResults);
  const first = present.find(({ segmentGaze }) => hasGaze(segmentGaze));
  if (spec.kind === 'scanpath' && first) {
    const group = `${first.recording}, segment ${first.segment}`;
    return { spec: { ...spec, group }, segmentResults: [first] };
  }
  if (spec.kind === 'sequence' && present.length > MAX_SEQUENCES) {
    const group = `The first ${MAX_SEQUENCES} of ${present.length} segments`;
    return { spec: { ...spec, group }, segmentResults: present.slice(0, MAX_SEQUENCES) };
  }
  return { spec, segmentResults };
}

async function fullFigures(figures: PageFigures, specs: PictureSpec[]): Promise<Html[]> {
  const all: Html[] = [];
  for (const each of specs) {
    const { spec, segmentResults } = withinLimits(each, figures.segmentResults);
    const input = figures.inputOf(spec, segmentResults);
    const source = figures.layOut(input, await buildPicture(input), 'seen', FULL_WIDTH);
    all.push(await figureMarkup(source, FULL_WIDTH));
  }
  return all;
}

/** The heatmap beside the AOIs. The table under them is the AOIs' legend. */
async function firstFigures(figures: PageFigures): Promise<Html> {
  const specs = figures.specsOf(kindsIn('first'));
  const { width, height } = pageSize(figures.page);
  const isPair = specs.length > 1 && width / height <= MAX_ASPECT_IN_PAIR;
  const format = isPair ? HALF_WIDTH : FULL_WIDTH;
  const drawn: Html[] = [];
  for (const spec of specs) {
    const input = figures.inputOf(spec);
    const picture = await buildPicture(input);
    const legend = showsAois(kindNamed(spec.kind)) ? undefined : picture.legend;
    const source = figures.layOut(input, { ...picture, legend }, 'seen', format);
    drawn.push(await figureMarkup(source, format));
  }
  return markup`<div class="${isPair && 'pair'}">${drawn}</div>`;
}

function describeTime(segmentResults: readonly SegmentResult[]): string {
  const { present } = splitByValidGaze(segmentResults);
  const timesMs = present.map((own) => sum(own.map(({ segmentGaze }) => countedMs(segmentGaze))));
  if (present.length === 0) return 'Nobody has valid gaze on this page.';
  const time = formatSeconds(median(timesMs), 1);
  return `${plural(present.length, 'participant')}, with ${present.length > 1 ? `a median of ${time}` : time} on the page.`;
}

export async function pageSections(context: UnitContext, parts: readonly LoadedPart[], page: Page) {
  const figures = await openPageFigures(context, parts, page);
  const { segmentResults } = figures;
  const ofParts = (section: 'page' | 'groups' | 'appendix'): Content[] =>
    parts.flatMap(({ report, result }) => report?.[section]?.(context, result, page) || []);
  const hasGroups =
    valuesOf(presentIn(segmentResults), groupVariableOf(context.project) ?? '').length > 1;
  const groupSpecs = figures.specsOf(kindsIn('groups'));
  const absent = [...missingFrom(segmentResults), ...emptySegmentsIn(segmentResults)];
  const appendix = ofParts('appendix');
  return {
    findings: markup`<section class="findings"><h2>${page.name}</h2><p class="lead">${describeTime(segmentResults)}</p>
${notes(poolingNotes(segmentResults))}${await firstFigures(figures)}${ofParts('page')}</section>`,
    groups:
      hasGroups &&
      markup`<h3>${page.name}</h3>${await fullFigures(figures, groupSpecs)}${ofParts('groups')}`,
    more: await fullFigures(figures, [
      ...(hasGroups ? [] : groupSpecs),
      ...figures.specsOf(kindsIn('more')),
    ]),
    appendix: appendix.length > 0 && markup`<h3>${page.name}</h3>${appendix}`,
    missing: absent.map((each) => ({ ...each, page: page.name })),
  };
}
