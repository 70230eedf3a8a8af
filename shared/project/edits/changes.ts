import { z } from 'zod';
import { isEqual } from '../../common/equal.ts';
import { UserError } from '../../common/errors.ts';
import { compareNames, nameKey } from '../../common/text/names.ts';
import { issuesInWords } from '../../common/text/schema-issues.ts';
import {
  SCHEMAS,
  TABLE_NAMES,
  type Page,
  type Project,
  type Recording,
  type RowOf,
  type TableName,
} from '../model.ts';

const fields = z.record(z.string(), z.unknown());

/**
 * Every edit is a list of changes. A change holds the values that it replaces. Undo therefore swaps
 * `before` and `after`, and an edit from an outdated window can be refused.
 */
export const changeSchema = z.object({
  table: z.enum(TABLE_NAMES),
  id: z.string(),
  /** Null adds a row. */
  before: fields.nullable(),
  /** Null removes the row. Otherwise only the fields named change. */
  after: fields.nullable(),
});

export type Change = z.output<typeof changeSchema>;
type Fields = z.output<typeof fields>;

export function add<Name extends TableName>(table: Name, row: RowOf<Name>): Change {
  return { table, id: row.id, before: null, after: row };
}

export function remove<Name extends TableName>(table: Name, row: RowOf<Name>): Change {
  return { table, id: row.id, before: row, after: null };
}

export function update<Name extends TableName>(
  table: Name,
  row: RowOf<Name>,
  after: Partial<RowOf<Name>>,
): Change {
  const before = Object.fromEntries(Object.keys(after).map((key) => [key, (row as Fields)[key]]));
  return { table, id: row.id, before, after };
}

export function invert(changes: readonly Change[]): Change[] {
  return changes
    .toReversed()
    .map((change) => ({ ...change, before: change.after, after: change.before }));
}

const CONFLICT =
  'That was changed in another window or from the command line, so this edit was not saved. The newer state is now shown.';

function changedRow(
  current: Fields | undefined,
  { table, id, before, after }: Change,
): Fields | undefined {
  const asStored = (patch: Fields) => SCHEMAS[table].safeParse({ ...current, ...patch, id });
  const expected = before && current && (asStored(before).data ?? { ...current, ...before });
  if (before ? !current || !isEqual(expected, current) : current) throw new UserError(CONFLICT);
  if (!after) return undefined;
  const result = asStored(after);
  if (!result.success) throw new UserError(`That was not saved. ${issuesInWords(result.error)}`);
  return result.data;
}

function checkWhole(project: Project): void {
  const [setupIds, pageIds, recordingIds] = [project.setups, project.pages, project.recordings].map(
    (rows) => new Set([null, ...rows.map(({ id }) => id)]),
  );
  const isLinked =
    project.studies.length === 1 &&
    project.recordings.every(({ setupId }) => setupIds!.has(setupId)) &&
    project.segments.every(({ pageId }) => pageIds!.has(pageId)) &&
    [...project.segments, ...project.removedSegments].every(({ recordingId }) =>
      recordingIds!.has(recordingId),
    );
  if (!isLinked) throw new UserError(CONFLICT);
  for (const table of ['pages', 'recordings'] as const) {
    const sameNamed = [
      ...Map.groupBy<string, Page | Recording>(project[table], ({ name }) =>
        nameKey(name),
      ).values(),
    ];
    const taken = sameNamed.find((rows) => rows.length > 1)?.[0]?.name;
    if (taken)
      throw new UserError(`Two ${table} cannot both be called "${taken}". Choose another name.`);
  }
}

export function sortRows(project: Project): Project {
  const byName = <Row extends { name: string }>(rows: Row[]) =>
    rows.toSorted((a, b) => compareNames(a.name, b.name));
  return {
    ...project,
    setups: byName(project.setups),
    pages: byName(project.pages),
    finds: byName(project.finds),
    recordings: byName(project.recordings),
  };
}

/** The project after the changes. The store and the window both use this, so they agree. */
export function applyChanges(project: Project, changes: readonly Change[]): Project {
  const tables = new Map<TableName, Map<string, Fields>>();
  for (const change of changes) {
    const rows =
      tables.get(change.table) ??
      new Map(project[change.table].map((row) => [row.id, row as Fields]));
    tables.set(change.table, rows);
    const row = changedRow(rows.get(change.id), change);
    if (row) rows.set(change.id, row);
    else rows.delete(change.id);
  }
  const changed = Object.fromEntries(
    [...tables].map(([table, rows]) => [table, [...rows.values()]]),
  );
  const next = { ...project, ...changed };
  checkWhole(next);
  const sorted = sortRows(next);
  // Unchanged tables keep their object identity, so the window does not redraw them.
  return {
    ...project,
    ...Object.fromEntries([...tables.keys()].map((table) => [table, sorted[table]])),
  };
}
