import type { Aoi } from '../../aois/aoi.ts';
import type { HeatmapStyle } from '../../project/heatmap-style.ts';
import type { Page, Project } from '../../project/model.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import type { Picture } from './picture.ts';
import type { PictureSpec } from './spec.ts';

export interface PictureInput {
  project: Project;
  page: Page;
  /** Those that were chosen, cut to the time range, with whoever is missing from the page. */
  segmentResults: readonly SegmentResult[];
  /** Those that were chosen. An AOI's number is its place among all of the page's. */
  aois: (Aoi & { colour: string; number: number })[];
  spec: PictureSpec;
  style: HeatmapStyle;
  /** The page's result of the analysis that has this kind, where that is at hand. */
  result?: unknown;
}

export type PictureBuilder = (input: PictureInput) => Picture;

export interface PictureKind {
  title: string;
  needs?: 'groups' | 'aois' | 'two aois';
  isChart?: boolean;
  /** Whether radius, palette and the like change it. */
  hasStyle?: boolean;
  /** What it can show, by name, in the user's words. */
  measures?: Record<string, string>;
  /** Whether it is drawn for each group, and can take AOIs with one tag together. */
  summarises?: boolean;
  /** Where the report has it, if at all: at a page's top, with the groups, or further down. */
  inReport?: 'first' | 'groups' | 'more';
  /** Whether the export writes it as a figure unless told otherwise. */
  isUsualFigure?: boolean;
  load(): Promise<PictureBuilder>;
}

export function showsAois({ needs }: PictureKind): boolean {
  return needs === 'aois' || needs === 'two aois';
}
