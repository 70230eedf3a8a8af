import type { AnalysisViews } from '../components/plug-in/analysis.ts';
import { aoiMeasures } from './aoi/views.ts';
import { overlays } from './overlays/views.ts';
import { peekbank } from './peekbank/views.ts';
import { pupil } from './pupil/views.ts';
import { scans } from './scans/views.ts';
import { trials } from './trials/views.ts';

// prettier-ignore
export const ANALYSES: AnalysisViews[] = [
  aoiMeasures,
  overlays,
  trials,
  peekbank,
  pupil,
  scans,
];
