import type { PixelRect } from '../common/math/geometry.ts';
import type { VideoTrack } from '../screen-map/scroll/video-track.ts';
import { findRow } from './lookup.ts';
import type { Project, Recording } from './model.ts';

/** The drawn-in boxes in force: the recording's own, else its setup's, else those that were found. */
export function drawnInOf(
  project: Project,
  recording: Recording,
  track: VideoTrack | undefined,
): PixelRect[] {
  const setup = findRow(project, 'setups', recording.setupId);
  return recording.drawnIn ?? setup?.drawnIn ?? track?.drawnIn ?? [];
}
