import type { routes } from '../../../main/analyses/pupil/routes.ts';
import { analysisApi } from '../../state/api.ts';

export const pupilApi = analysisApi<typeof routes>();
