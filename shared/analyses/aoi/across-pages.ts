// AOIs that have one name or tag on several pages, such as the same banner in designs A and B.
import type { Aoi } from '../../aois/aoi.ts';
import { groupsOf, groupVariableOf } from '../../project/grouping.ts';
import { pageSize, studyOf } from '../../project/lookup.ts';
import type { Page, Project } from '../../project/model.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import { aoiHitsOf, type AoiHits } from './aoi-hits.ts';
import type { GroupSummaryRow } from './page-measures.ts';
import { sharedKeys, type SharedKey } from './shared-keys.ts';
import { participantValuesOf, summaryOf } from './summary.ts';

/** `page` is empty in the rows that pool the pages. */
export interface PooledRow extends GroupSummaryRow, Omit<SharedKey, 'pages'> {}

export class AcrossPages {
  private readonly project: Project;
  private readonly keys: (SharedKey & { hits: Map<string, AoiHits[]> })[];

  constructor(project: Project, pages: readonly Page[]) {
    this.project = project;
    this.keys = sharedKeys(pages).map((key) => ({ ...key, hits: new Map() }));
  }

  needs(page: Page): boolean {
    return this.keys.some(({ pages }) => pages.includes(page));
  }

  add(page: Page, segmentResults: readonly SegmentResult[]): void {
    for (const { kind, name, hits, pages } of this.keys.filter(() => segmentResults.length > 0)) {
      if (!pages.includes(page)) continue;
      const isMeant = (aoi: Aoi) => (kind === 'name' ? aoi.name === name : aoi.tags.includes(name));
      const { counting } = studyOf(this.project);
      hits.set(
        page.name,
        aoiHitsOf(page.aois.filter(isMeant), pageSize(page), segmentResults, counting),
      );
    }
  }

  /** For each name or tag: each page, and then all of them together. */
  rows(): PooledRow[] {
    const groupVariable = groupVariableOf(this.project);
    return this.keys.flatMap(({ kind, name, hits }) =>
      [...hits, ['', [...hits.values()].flat()] as const].flatMap(([page, own]) =>
        groupsOf(own, groupVariable).map(({ group, members }) => {
          const sample = participantValuesOf(members);
          return { ...sample, kind, name, page, group, groupVariable, summary: summaryOf(sample) };
        }),
      ),
    );
  }
}
