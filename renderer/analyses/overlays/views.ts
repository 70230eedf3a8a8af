import { lazy } from 'react';
import type { AnalysisViews } from '../../components/plug-in/analysis.ts';

export const overlays: AnalysisViews = {
  pageTab: {
    title: 'Overlays',
    View: lazy(async () => ({ default: (await import('./OverlaysTab.tsx')).OverlaysTab })),
  },
};
