import { UserError } from '../common/errors.ts';
import { normaliseName } from '../common/table/columns.ts';
import { listNames, nameKey } from '../common/text/names.ts';
import { studyOf } from './lookup.ts';
import type { Project } from './model.ts';
import { includedRecordings } from './recordings.ts';
import { valuesOf, variableNames, variableOf, type HasVariables } from './variables.ts';

/** These variables identify people and sessions. They form groups only if the user chooses them. */
const IDENTIFIERS = ['subject', 'session'];

/** The one that was chosen, or else `group`, or else the first that has exactly two values. */
export function groupVariableOf(project: Project): string | undefined {
  const recordings = includedRecordings(project);
  const names = variableNames(recordings).filter((name) => valuesOf(recordings, name).length > 0);
  const chosen = studyOf(project).counting.group_by;
  if (chosen === '') return undefined;
  if (chosen !== null) return chosen;
  const candidates = names.filter((name) => !IDENTIFIERS.includes(normaliseName(name)));
  return (
    candidates.find((name) => normaliseName(name) === 'group') ??
    candidates.find((name) => valuesOf(recordings, name).length === 2)
  );
}

export function checkGroupVariable(project: Project, variable: string): void {
  if (variable === '' || variableNames(project.recordings).includes(variable)) return;
  throw new UserError(
    `No recording has a variable called "${variable}". Choose another to group by.`,
  );
}

export interface Group<Item> {
  /** Empty for everyone. */
  group: string;
  members: Item[];
}

/** Everyone, and then those with each value. A person whose sessions differ is in several groups. */
export function groupsOf<Item extends HasVariables>(
  items: readonly Item[],
  variable: string | undefined,
): Group<Item>[] {
  const everyone = { group: '', members: [...items] };
  if (variable === undefined) return [everyone];
  const groups = valuesOf(items, variable).map((group) => ({
    group,
    members: items.filter((item) => variableOf(item, variable) === group),
  }));
  return [everyone, ...groups];
}

/** Warns of groups such as "Young" and "young", which are probably meant to be one. */
export function spellingNotes(
  items: readonly HasVariables[],
  variable: string | undefined,
): string[] {
  if (variable === undefined) return [];
  const alike = Map.groupBy(valuesOf(items, variable), (value) =>
    nameKey(value).replaceAll(/\s/g, ''),
  );
  return [...alike.values()]
    .filter((values) => values.length > 1)
    .map((values) => values.map((value) => `"${value}"`).join(' and '))
    .map(
      (values) =>
        `${values} are separate groups of "${variable}". If they are one group, spell them the same.`,
    );
}

/** What is surprising about the groups of these recordings. */
export function groupingNotes(
  recordings: readonly (HasVariables & { name: string })[],
  variable: string | undefined,
): string[] {
  if (variable === undefined || recordings.length === 0) return [];
  const without = recordings.filter((recording) => variableOf(recording, variable) === '');
  if (without.length === recordings.length)
    return [
      `No recording has a value of "${variable}", so there are no groups. Choose another variable to group by.`,
    ];
  const names = listNames(without);
  return [
    ...spellingNotes(recordings, variable),
    ...(names
      ? [`These recordings have no value of "${variable}", and are in no group: ${names}.`]
      : []),
  ];
}
