import type { PixelRect } from '../../common/math/geometry.ts';
import type { Recording, Setup } from '../model.ts';
import { update, type Change } from './changes.ts';

/** Moves a recording's boxes to its setup. Other recordings keep the boxes that were set for them. */
export function shareDrawnIn(recording: Recording, setup: Setup, drawnIn: PixelRect[]): Change[] {
  return [update('setups', setup, { drawnIn }), update('recordings', recording, { drawnIn: null })];
}

/** Removes the boxes that are in force: the recording's own, or else its setup's. */
export function resetDrawnIn(recording: Recording, setup: Setup | undefined): Change {
  return recording.drawnIn || !setup
    ? update('recordings', recording, { drawnIn: null })
    : update('setups', setup, { drawnIn: null });
}
