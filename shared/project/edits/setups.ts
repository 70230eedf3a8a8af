import { findRow } from '../lookup.ts';
import type { Project, Recording, Setup } from '../model.ts';
import { add, update, type Change } from './changes.ts';

export function assignSetup(setup: Setup, recordings: readonly Recording[]): Change[] {
  return recordings.map((recording) => update('recordings', recording, { setupId: setup.id }));
}

export function recordingsWithoutSetup({ recordings }: Project): Recording[] {
  return recordings.filter(({ setupId }) => setupId === null);
}

/** The project's own setup, where it has one just like this. */
export function knownSetup({ setups }: Project, setup: Setup): Setup {
  const settingsOf = ({ calibration, scrollLagMs }: Setup) =>
    JSON.stringify([calibration, scrollLagMs]);
  return setups.find((other) => settingsOf(other) === settingsOf(setup)) ?? setup;
}

/** Adds the setup if it is new, and gives it to the recordings that have none. */
export function offerSetup(project: Project, setup: Setup): Change[] {
  const isNew = !findRow(project, 'setups', setup.id);
  return [
    ...(isNew ? [add('setups', setup)] : []),
    ...assignSetup(setup, recordingsWithoutSetup(project)),
  ];
}
