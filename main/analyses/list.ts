import type { Analysis } from './analysis.ts';
import { aoiMeasures } from './aoi/analysis.ts';
import { overlays } from './overlays/analysis.ts';
import { peekbank } from './peekbank/analysis.ts';
import { pupil } from './pupil/analysis.ts';
import { scans } from './scans/analysis.ts';
import { trials } from './trials/analysis.ts';

// prettier-ignore
export const ANALYSES: Analysis[] = [
  aoiMeasures,
  overlays,
  trials,
  peekbank,
  pupil,
  scans,
];
