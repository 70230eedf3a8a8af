import { lazy } from 'react';
import type { AnalysisViews } from '../../components/plug-in/analysis.ts';

export const aoiMeasures: AnalysisViews = {
  pageTab: {
    title: 'Measures',
    View: lazy(async () => ({ default: (await import('./MeasuresTab.tsx')).MeasuresTab })),
  },
};
