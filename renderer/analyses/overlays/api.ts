import type { routes } from '../../../main/analyses/overlays/routes.ts';
import { analysisApi } from '../../state/api.ts';

export const overlaysApi = analysisApi<typeof routes>();
