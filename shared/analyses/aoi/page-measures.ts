import type { Aoi } from '../../aois/aoi.ts';
import { itemsOnPage, type Item, type Items } from '../../aois/versions/place-items.ts';
import { listNames, listSome } from '../../common/text/names.ts';
import type { Basis } from '../../gaze/fixations/detect.ts';
import type { PictureInput } from '../../plots/on-page/kind.ts';
import { groupsOf, groupVariableOf } from '../../project/grouping.ts';
import { pageSize, studyOf } from '../../project/lookup.ts';
import type { Page, Project } from '../../project/model.ts';
import { itemSettingsOf } from '../../project/versions.ts';
import { aoisThere } from '../../results/aoi-gaze.ts';
import type { GroupKey } from '../../results/key-columns.ts';
import {
  splitByValidGaze,
  type SegmentInfo,
  type SegmentResult,
} from '../../results/segment-result.ts';
import { aoiHitsOf, layerNote, type AoiHits } from './aoi-hits.ts';
import { measureAoi, MEASURES, type AoiMeasures } from './measures.ts';
import {
  participantValuesOf,
  summaryOf,
  type AoiSummary,
  type ParticipantValues,
} from './summary.ts';
import { transitionsOf, type AoisByFixation, type Transition } from './transitions.ts';

interface AoiKey {
  page: string;
  aoi: Aoi;
}

export interface SegmentRow extends AoiKey, SegmentInfo {
  basis: Basis;
  measures: AoiMeasures;
  item: Item;
}

/** The summary of an AOI or a tag, for all participants or for one group. */
export interface GroupSummaryRow extends GroupKey, ParticipantValues {
  page: string;
  summary: AoiSummary;
}

export interface SummaryRow extends GroupSummaryRow {
  aoi: Aoi;
}

export interface TagRow extends GroupSummaryRow {
  tag: string;
  aoiNames: string[];
}

export interface PositionRow extends GroupSummaryRow {
  position: number;
}

/** The measures of a page's AOIs. Computed once for tables, pictures, report and screen. */
export interface PageMeasures {
  page: string;
  aois: Aoi[];
  segments: (SegmentInfo & { basis: Basis; items: Items })[];
  /** By segment, AOI and measure. There can be millions. NaN is a missing value. */
  values: Float64Array;
  /** The participants with valid gaze, in the order of their values in the rows without a group. */
  participantIds: string[];
  groupVariable: string | undefined;
  summary: SummaryRow[];
  byTag: TagRow[];
  /** Empty unless the page differed by person, or positions were asked for. */
  byPosition: PositionRow[];
  transitions: { group: string; pairs: Transition[] }[];
  unmeasured: { name: string; aois: string[] }[];
  notes: string[];
}

function aoisByTag(aois: readonly Aoi[]): [tag: string, aois: Aoi[]][] {
  const tags = new Set(aois.flatMap(({ tags: own }) => own));
  return [...tags].map((tag) => [tag, aois.filter(({ tags: own }) => own.includes(tag))]);
}

/** The participants with gaze on the page, but none while some of its AOIs were visible. */
function unmeasuredIn(summary: readonly SummaryRow[], people: readonly SegmentResult[][]) {
  const rows = summary.filter(({ group }) => group === '');
  const aoisOf = (index: number) =>
    rows
      .filter((row) => Number.isNaN(row.people.looked[index]))
      .filter(({ aoi }) =>
        people[index]!.some(({ segmentGaze }) => aoisThere([aoi], segmentGaze).length > 0),
      )
      .map(({ aoi }) => aoi.name);
  return people
    .map(([first], index) => ({ name: first!.participant.name, aois: aoisOf(index) }))
    .filter(({ aois }) => aois.length > 0);
}

/** One note for all participants who lack the same AOIs. */
function unmeasuredNotes(lacking: PageMeasures['unmeasured']): string[] {
  return [...Map.groupBy(lacking, ({ aois }) => JSON.stringify(aois)).values()].map((alike) => {
    const names = listNames(alike);
    const aois = listSome(alike[0]!.aois.map((name) => `"${name}"`));
    return `${names}: the gaze was lost whenever these AOIs were visible, so their measures are empty and are in no mean: ${aois}.`;
  });
}

export function measurePage(
  project: Project,
  page: Page,
  segmentResults: readonly SegmentResult[],
  wantsPositions = segmentResults.some(({ segmentGaze }) => segmentGaze.items),
): PageMeasures {
  const { aois } = page;
  const groupVariable = groupVariableOf(project);
  const hitsOnAoi = (own: Aoi[]) =>
    aoiHitsOf(own, pageSize(page), segmentResults, studyOf(project).counting);
  const rowsOf = (allHits: AoiHits[]): GroupSummaryRow[] =>
    groupsOf(allHits, groupVariable).map(({ group, members }) => {
      const sample = participantValuesOf(members);
      return { ...sample, page: page.name, group, groupVariable, summary: summaryOf(sample) };
    });

  const values = new Float64Array(segmentResults.length * aois.length * MEASURES.length);
  const aoisByFixation: AoisByFixation = new Map();
  const usualItems = itemsOnPage(itemSettingsOf(page));
  const hitsByPosition: AoiHits[][] = [];
  const summary = aois.flatMap((aoi, aoiIndex) => {
    const allHits = hitsOnAoi([aoi]);
    const alone = [aoiIndex];
    allHits.forEach((hits, segmentIndex) => {
      const own = Object.values(measureAoi(hits)).map((value) => value ?? NaN);
      values.set(own, (segmentIndex * aois.length + aoiIndex) * MEASURES.length);
      const position =
        wantsPositions && (hits.segmentGaze.items ?? usualItems).get(aoi.name)?.position;
      if (position) (hitsByPosition[position] ??= []).push(hits);
      for (const pageFixation of hits.pageFixations)
        aoisByFixation.set(
          pageFixation,
          aoisByFixation.get(pageFixation)?.concat(aoiIndex) ?? alone,
        );
    });
    return rowsOf(allHits).map((row) => ({ ...row, aoi }));
  });
  const byTag = aoisByTag(aois).flatMap(([tag, own]) => {
    const aoiNames = own.map(({ name }) => name);
    return rowsOf(hitsOnAoi(own)).map((row) => ({ ...row, tag, aoiNames }));
  });
  const { present } = splitByValidGaze(segmentResults);
  const participants = present.map((own) => own[0]!.participant);
  const unmeasured = unmeasuredIn(summary, present);
  return {
    page: page.name,
    aois,
    segments: segmentResults.map(({ segmentGaze, ...segmentInfo }) => ({
      ...segmentInfo,
      basis: segmentGaze.basis,
      items: segmentGaze.items ?? usualItems,
    })),
    values,
    participantIds: participants.map(({ id }) => id),
    groupVariable,
    summary,
    byTag,
    byPosition: hitsByPosition.flatMap((own, position) =>
      rowsOf(own).map((row) => ({ ...row, position })),
    ),
    transitions: groupsOf(segmentResults, groupVariable).map(({ group, members }) => ({
      group,
      pairs: transitionsOf(members, aoisByFixation),
    })),
    unmeasured,
    notes: [
      ...aois.flatMap((aoi) => layerNote(aoi, segmentResults)),
      ...unmeasuredNotes(unmeasured),
    ],
  };
}

/** Measures all AOIs of the page, so that choosing some for a picture changes no number. */
export function measuresOfPicture({
  result,
  project,
  page,
  segmentResults,
}: PictureInput): PageMeasures {
  return (result as PageMeasures | undefined) ?? measurePage(project, page, segmentResults);
}

/** A row for each AOI in one segment. */
export function rowsOfSegment(measured: PageMeasures, segmentIndex: number): SegmentRow[] {
  const { page, aois, segments, values } = measured;
  return aois.map((aoi, aoiIndex) => {
    const first = (segmentIndex * aois.length + aoiIndex) * MEASURES.length;
    const measures = {} as AoiMeasures;
    MEASURES.forEach(({ name }, index) => {
      const value = values[first + index]!;
      measures[name] = Number.isNaN(value) ? null : value;
    });
    const segment = segments[segmentIndex]!;
    // In the window, a new AOI is known before the results are worked out again.
    const item = segment.items.get(aoi.name) ?? { status: 'doubtful', sureness: 0 };
    return { ...segment, page, aoi, measures, item };
  });
}
