import { lazy } from 'react';
import { scansOf } from '../../../shared/analyses/scans/declaration.ts';
import type { AnalysisViews } from '../../components/plug-in/analysis.ts';

export const scans: AnalysisViews = {
  screen: {
    name: 'scans',
    title: 'Scanner',
    View: lazy(async () => ({ default: (await import('./ScansScreen.tsx')).ScansScreen })),
  },
  lane: {
    title: 'Scanner',
    isShown: (project, { id }) => scansOf(project, 'run', id).length > 0,
    View: lazy(async () => ({ default: (await import('./PulseLane.tsx')).PulseLane })),
  },
};
