import { compareNames } from '../common/text/names.ts';
import type { Recording } from '../project/model.ts';
import { lookUp } from '../project/variables.ts';

/**
 * One person: all recordings with the same `subject`, or one recording without. Every n counts
 * participants.
 */
export interface Participant {
  /** Differs between a subject and a recording that have the same name. */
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

/** The items of each participant, in their original order. */
export function byParticipant<Item extends { participant: Participant }>(
  items: readonly Item[],
): Item[][] {
  return [...Map.groupBy(items, ({ participant }) => participant.id).values()];
}

/**
 * Sorts a person's recordings by `session`, then by file, so renaming does not change the order.
 */
export function sessionKeyOf({ variables, gaze, participant }: Recording): string[] {
  return [lookUp(variables, 'session') ?? '', gaze.path, participant];
}

export function compareSessions(a: readonly string[], b: readonly string[]): number {
  return a.map((part, index) => compareNames(part, b[index]!)).find(Boolean) ?? 0;
}
