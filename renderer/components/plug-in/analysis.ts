import { createContext, useContext, type ComponentType } from 'react';
import type { Project, Recording } from '../../../shared/project/model.ts';
import type { ResultsProps } from '../results/GazeFilterFields.tsx';

/** What the window knows of an analysis. Its views are loaded when they are first shown. */
export interface AnalysisViews {
  /** Kept in a menu, out of the way of those who only correct scrolling. */
  screen?: { name: string; title: string; View: ComponentType };
  /** A tab of the Pages screen. */
  pageTab?: { title: string; View: ComponentType<ResultsProps> };
  /** A lane under those of the replay's timeline. */
  lane?: {
    title: string;
    isShown(project: Project, recording: Recording): boolean;
    View: ComponentType<LaneProps>;
  };
  /** What to do next in a project without pages, where the analysis knows better than to add one. */
  withoutPages?(project: Project): NextAction | undefined;
}

export interface LaneProps {
  recording: Recording;
  width: number;
  height: number;
  /** From the video's clock. */
  toX(timeMs: number): number;
}

export interface NextAction {
  stage: 'Recordings' | 'Pages' | 'Segments' | 'Review' | 'Export';
  text: string;
  button: string;
  action(): unknown;
}

export const AnalysesContext = createContext<readonly AnalysisViews[]>([]);

export function useAnalyses(): readonly AnalysisViews[] {
  return useContext(AnalysesContext);
}
