import { createContext, useContext, type ComponentType } from 'react';
import type { Project, Recording } from '../../../shared/project/model.ts';
import type { ResultsProps } from '../results/GazeFilterFields.tsx';

/** The views of an analysis. Each is loaded when it is first shown. */
export interface AnalysisViews {
  /** Listed in the More menu, because many users only correct scrolling. */
  screen?: { name: string; title: string; View: ComponentType };
  /** A tab of the Pages screen. */
  pageTab?: { title: string; View: ComponentType<ResultsProps> };
  /** A lane under those of the replay's timeline. */
  lane?: {
    title: string;
    isShown(project: Project, recording: Recording): boolean;
    View: ComponentType<LaneProps>;
  };
  /** The next step in a project without pages. It replaces the advice to add a page. */
  withoutPages?(project: Project): NextAction | undefined;
}

export interface LaneProps {
  recording: Recording;
  width: number;
  height: number;
  /** The time is on the video's clock. */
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
