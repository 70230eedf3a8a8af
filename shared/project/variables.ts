import { ownValue } from '../common/own-value.ts';
import { normaliseName } from '../common/table/columns.ts';

export type Variables = Record<string, string>;

export interface HasVariables {
  variables: Variables;
}

export function variableNames(owners: readonly HasVariables[]): string[] {
  return [...new Set(owners.flatMap(({ variables }) => Object.keys(variables)))].sort();
}

/** Empty where it is not set, also for names such as "constructor". */
export function variableOf({ variables }: HasVariables, name: string): string {
  return ownValue(variables, name) ?? '';
}

/** The values that a variable takes, sorted. */
export function valuesOf(owners: readonly HasVariables[], variable: string): string[] {
  return [...new Set(owners.map((owner) => variableOf(owner, variable)))].filter(Boolean).sort();
}

/** Letter case and punctuation do not count, unless two variables differ only by them. */
export function lookUp(variables: Variables, name: string): string | undefined {
  if (Object.hasOwn(variables, name)) return variables[name];
  const wanted = normaliseName(name);
  return Object.entries(variables).find(([key]) => normaliseName(key) === wanted)?.[1];
}
