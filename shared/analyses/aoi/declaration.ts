import type { PictureKind } from '../../plots/on-page/kind.ts';
import type { Project } from '../../project/model.ts';
import type { Declaration } from '../declaration.ts';
import { MEASURE_TITLES } from './measure-titles.ts';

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
  },
  pictures,
} satisfies Declaration;
