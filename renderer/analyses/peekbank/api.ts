import type { routes } from '../../../main/analyses/peekbank/routes.ts';
import { analysisApi } from '../../state/api.ts';

export const peekbankApi = analysisApi<typeof routes>();
