import { lazy } from 'react';
import { PUPIL } from '../../../shared/analyses/pupil/declaration.ts';
import type { AnalysisViews } from '../../components/plug-in/analysis.ts';
import { goTo } from '../../state/navigation.ts';

export const pupil: AnalysisViews = {
  screen: {
    name: 'pupil',
    title: 'Pupil size',
    View: lazy(async () => ({ default: (await import('./PupilScreen.tsx')).PupilScreen })),
  },
  withoutPages(project) {
    if (!PUPIL.needsNoPage(project)) return undefined;
    return {
      stage: 'Export',
      text: 'Pupil size needs no pages. Add pages only if you also want to analyse where people looked.',
      button: 'Go to the export',
      action: () => goTo('export'),
    };
  },
};
