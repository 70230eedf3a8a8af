import { lazy } from 'react';
import type { AnalysisViews } from '../../components/plug-in/analysis.ts';

export const peekbank: AnalysisViews = {
  screen: {
    name: 'peekbank',
    title: 'Peekbank',
    View: lazy(async () => ({ default: (await import('./PeekbankScreen.tsx')).PeekbankScreen })),
  },
};
