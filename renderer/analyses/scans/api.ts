import type { routes } from '../../../main/analyses/scans/routes.ts';
import { analysisApi } from '../../state/api.ts';

export const scansApi = analysisApi<typeof routes>();
