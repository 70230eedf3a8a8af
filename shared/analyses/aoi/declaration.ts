import type { Declaration } from '../../plug-in/declaration.ts';

export const AOI_MEASURES = {
  name: 'aoi',
  tables: { aoi_measures: () => true, aoi_summary: () => true },
} satisfies Declaration;
