import { create } from 'zustand';
import type { TableImport } from '../../shared/project/edits/import-tables.ts';
import { discard } from './project.ts';

interface Question {
  discarded: string[];
  answer(isAgreed: boolean): void;
}

export const useDiscardQuestion = create<Question | null>(() => null);

/** Whether the user agrees that these go. With nothing to go, nothing is asked. */
export async function mayDiscard(discarded: string[]): Promise<boolean> {
  if (discarded.length === 0) return true;
  return new Promise<boolean>((answer) =>
    useDiscardQuestion.setState({ discarded, answer }, true),
  ).finally(() => useDiscardQuestion.setState(null, true));
}

/** Applies changes that replace what was there. If a person's edits would go, it asks first. */
export async function replaceAfterAsking(
  label: string,
  { changes, notes, discarded = [] }: TableImport,
): Promise<boolean> {
  return (await mayDiscard(discarded)) && discard(label, changes, ...notes);
}
