import { AOI_MEASURES } from './aoi/declaration.ts';
import type { Declaration } from './declaration.ts';
import { OVERLAYS } from './overlays/declaration.ts';
import { PEEKBANK } from './peekbank/declaration.ts';
import { PUPIL } from './pupil/declaration.ts';
import { SCANS } from './scans/declaration.ts';
import { TRIALS } from './trials/declaration.ts';

// prettier-ignore
export const DECLARATIONS: Declaration[] = [
  AOI_MEASURES,
  OVERLAYS,
  TRIALS,
  PEEKBANK,
  PUPIL,
  SCANS,
];
