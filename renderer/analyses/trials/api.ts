import type { routes } from '../../../main/analyses/trials/routes.ts';
import { analysisApi } from '../../state/api.ts';

export const trialsApi = analysisApi<typeof routes>();
