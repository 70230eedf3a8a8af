import { lazy } from 'react';
import type { AnalysisViews } from '../../components/plug-in/analysis.ts';
import { goTo } from '../../state/navigation.ts';

export const trials: AnalysisViews = {
  screen: {
    name: 'trials',
    title: 'Trials and quality',
    View: lazy(async () => ({ default: (await import('./TrialsScreen.tsx')).TrialsScreen })),
  },
  withoutPages({ recordings }) {
    const isTrialStudy = recordings.every(
      ({ video, summary }) => !video && summary.trials > 1 && summary.wheelEvents === 0,
    );
    if (!isTrialStudy) return undefined;
    return {
      stage: 'Pages',
      text: 'These files hold trials. Put them on a plain screen, or add page images under Pages.',
      button: 'Set up the trials',
      action: () => goTo('trials'),
    };
  },
};
