import { compareNames } from '../common/text/names.ts';
import type { Recording } from '../project/model.ts';
import { lookUp } from '../project/variables.ts';

/** A person: all recordings with one `subject`, or else one recording. Every n is of these. */
export interface Participant {
  /** A subject never shares it with a recording that happens to have the same name. */
  id: string;
  name: string;
}

export function participantOf(
  recording: Pick<Recording, 'id' | 'name' | 'variables'>,
): Participant {
  const subject = lookUp(recording.variables, 'subject')?.trim().normalize();
  return subject
    ? { id: `subject ${subject}`, name: subject }
    : { id: recording.id, name: recording.name };
}

/** Each participant's own items, in the order in which they came. */
export function byParticipant<Item extends { participant: Participant }>(
  items: readonly Item[],
): Item[][] {
  return [...Map.groupBy(items, ({ participant }) => participant.id).values()];
}

/** Sorts a person's recordings by `session`, and then by their files, which renaming leaves alone. */
export function sessionKeyOf({ variables, gaze, participant }: Recording): string[] {
  return [lookUp(variables, 'session') ?? '', gaze.path, participant];
}

export function compareSessions(a: readonly string[], b: readonly string[]): number {
  return a.map((part, index) => compareNames(part, b[index]!)).find(Boolean) ?? 0;
}
