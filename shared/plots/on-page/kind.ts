import type { Aoi } from '../../aois/aoi.ts';
import type { HeatmapStyle } from '../../project/heatmap-style.ts';
import type { Page, Project } from '../../project/model.ts';
import type { SegmentResult } from '../../results/segment-result.ts';
import type { Picture } from './picture.ts';
import type { PictureSpec } from './spec.ts';

export interface PictureInput {
  project: Project;
  page: Page;
  /** The chosen results, cut to the time range. Includes participants without valid gaze. */
  segmentResults: readonly SegmentResult[];
  /** The chosen AOIs. `number` counts from 1 among all of the page's AOIs. */
  aois: (Aoi & { colour: string; number: number })[];
  spec: PictureSpec;
  style: HeatmapStyle;
  /** The page's result from the analysis that declares this kind, if it is already calculated. */
  result?: unknown;
}

export type PictureBuilder = (input: PictureInput) => Picture;

export interface PictureKind {
  title: string;
  needs?: 'groups' | 'aois' | 'two aois' | 'versions';
  isChart?: boolean;
  /** Whether radius, palette and the like change it. */
  hasStyle?: boolean;
  /** The measures that it can show: their titles by name. */
  measures?: Record<string, string>;
  /** Whether it is drawn for each group, and can combine AOIs with the same tag. */
  summarises?: boolean;
  /** Where the report has it, if at all: at a page's top, with the groups, or further down. */
  inReport?: 'first' | 'groups' | 'more';
  /** Whether the export writes it as a figure by default. */
  isUsualFigure?: boolean;
  load(): Promise<PictureBuilder>;
}

export function showsAois({ needs }: PictureKind): boolean {
  return needs === 'aois' || needs === 'two aois';
}
