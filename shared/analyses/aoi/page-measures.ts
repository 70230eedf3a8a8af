import type { Aoi } from '../../aois/aoi.ts';
import type { Basis } from '../../fixations/detect.ts';
import { pageSize, studyOf } from '../../project/lookup.ts';
import type { Page, Project } from '../../project/model.ts';
import { groupsOf, groupVariableOf } from '../../results/grouping.ts';
import type { GroupKey } from '../../results/key-columns.ts';
import type { Viewer, Viewing } from '../../results/viewing.ts';
import { encountersOf, layerNote } from './encounter.ts';
import { measureAoi, MEASURES, type AoiMeasures } from './measures.ts';
import { summariseAoi, type AoiSummary } from './summary.ts';

interface AoiKey {
  page: string;
  aoi: Aoi;
}

export interface SegmentRow extends AoiKey, Viewer {
  basis: Basis;
  measures: AoiMeasures;
}

export interface SummaryRow extends AoiKey, GroupKey {
  summary: AoiSummary;
}

/** A page's AOIs, measured. It is worked out once, for tables, report and screen. */
export interface PageMeasures {
  page: string;
  aois: Aoi[];
  segments: (Viewer & { basis: Basis })[];
  /** By segment, AOI and measure. There can be millions. NaN is no value. */
  values: Float64Array;
  groupVariable: string | undefined;
  summary: SummaryRow[];
  notes: string[];
}

export function measurePage(
  project: Project,
  page: Page,
  viewings: readonly Viewing[],
): PageMeasures {
  const { aois } = page;
  const groupVariable = groupVariableOf(project);
  const values = new Float64Array(viewings.length * aois.length * MEASURES.length);
  const summary = aois.flatMap((aoi, aoiIndex) => {
    const encounters = encountersOf(aoi, pageSize(page), viewings, studyOf(project).counting);
    encounters.forEach((encounter, segmentIndex) => {
      const own = Object.values(measureAoi(encounter)).map((value) => value ?? NaN);
      values.set(own, (segmentIndex * aois.length + aoiIndex) * MEASURES.length);
    });
    return groupsOf(encounters, groupVariable).map(({ group, members }) => ({
      page: page.name,
      aoi,
      group,
      groupVariable,
      summary: summariseAoi(members),
    }));
  });
  return {
    page: page.name,
    aois,
    segments: viewings.map(({ looks, ...viewer }) => ({ ...viewer, basis: looks.basis })),
    values,
    groupVariable,
    summary,
    notes: aois.flatMap((aoi) => layerNote(aoi, viewings)),
  };
}

/** A row for each AOI, of one of the segments. */
export function rowsOfSegment(measured: PageMeasures, segmentIndex: number): SegmentRow[] {
  const { page, aois, segments, values } = measured;
  return aois.map((aoi, aoiIndex) => {
    const first = (segmentIndex * aois.length + aoiIndex) * MEASURES.length;
    const measures = {} as AoiMeasures;
    MEASURES.forEach(({ name }, index) => {
      const value = values[first + index]!;
      measures[name] = Number.isNaN(value) ? null : value;
    });
    return { ...segments[segmentIndex]!, page, aoi, measures };
  });
}
