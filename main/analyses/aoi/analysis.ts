import { AOI_MEASURES } from '../../../shared/analyses/aoi/declaration.ts';
import type { Analysis } from '../analysis.ts';

export const aoiMeasures: Analysis = {
  ...AOI_MEASURES,
  loadExport: () => import('./export.ts'),
};
