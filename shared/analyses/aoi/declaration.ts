import type { PictureKind } from '../../plots/on-page/kind.ts';
import type { Project } from '../../project/model.ts';
import { hasItems } from '../../project/versions.ts';
import type { Declaration } from '../declaration.ts';
import { MEASURE_TITLES } from './measure-titles.ts';
import { sharedKeys } from './shared-keys.ts';

const ofAois = { needs: 'aois', measures: MEASURE_TITLES } as const;

const pictures: Record<string, PictureKind> = {
  aois: {
    ...ofAois,
    title: 'AOIs with a measure',
    inReport: 'first',
    isUsualFigure: true,
    load: async () => (await import('./aoi-map.ts')).aoiMap,
  },
  'by-group': {
    ...ofAois,
    title: 'A measure by group',
    isChart: true,
    summarises: true,
    inReport: 'groups',
    isUsualFigure: true,
    load: async () => (await import('./group-chart.ts')).groupChart,
  },
  'by-position': {
    ...ofAois,
    title: 'A measure by position',
    needs: 'versions',
    isChart: true,
    inReport: 'more',
    isUsualFigure: true,
    load: async () => (await import('./position-chart.ts')).positionChart,
  },
  transitions: {
    title: 'Transitions between AOIs',
    needs: 'two aois',
    isChart: true,
    inReport: 'more',
    load: async () => (await import('./transition-chart.ts')).transitionChart,
  },
};

const hasTags = ({ pages }: Project) =>
  pages.some(({ aois }) => aois.some(({ tags }) => tags.length > 0));

export const AOI_MEASURES = {
  name: 'aoi',
  tables: {
    aoi_measures: () => true,
    aoi_summary: () => true,
    aoi_tag_summary: hasTags,
    aoi_transitions: ({ pages }) => pages.some(({ aois }) => aois.length > 1),
    aoi_wide: ({ pages }) => pages.some(({ aois }) => aois.length > 0),
    aoi_by_position: (project) => project.pages.some((page) => hasItems(project, page)),
    aoi_across_pages: ({ pages }) => sharedKeys(pages).length > 0,
  },
  pictures,
} satisfies Declaration;
