import { fileError, UserError } from '../../common/errors.ts';
import type { ByteSource } from '../../common/table/byte-source.ts';
import { restoreFormula } from '../../common/table/csv-writer.ts';
import { listNames, listSome, nameKey, plural } from '../../common/text/names.ts';
import { remedy } from '../../common/text/remedies.ts';
import { update } from '../../project/edits/changes.ts';
import {
  lookalikeNotes,
  openTable,
  variableIn,
  type TableImport,
} from '../../project/edits/import-tables.ts';
import { trialNames } from '../../project/lookup.ts';
import type { Project } from '../../project/model.ts';
import { variableOf, type Variables } from '../../project/variables.ts';

const TRIAL = /^(trial(index|id|number|no)?|spreadsheetrow|label)$/;
const PERSON = /^(recording(id|sessionlabel)?|(participant|subject)(id|name|privateid)?)$/;

/** The join can be repeated once the user accepts that some rows or trials have no match. */
export class UnmatchedTrials extends UserError {
  override name = 'UnmatchedTrials';
}

/** Pandas and SPSS write the whole number 3 as 3.0 or 3,00. */
function comparable(key: string): string {
  return nameKey(key).replace(/^(\d+)[.,]0{1,2}$/, '$1');
}

/** Without a participant column, each row applies to that trial in every recording. */
export async function joinTrialVariables(
  project: Project,
  file: ByteSource,
  allowsUnmatched = false,
): Promise<TableImport> {
  const table = await openTable(file, (columns) => columns.has(TRIAL), 'a "trial" column');
  const [trial, person] = [table.columns.find('trial', TRIAL), table.columns.find(PERSON)];
  const named = [...table.columns.names.entries()].filter(
    ([column, name]) => name !== '' && column !== trial && column !== person,
  );
  const keyOf = (who: string, label: string) =>
    person < 0 ? `trial ${comparable(label)}` : `${comparable(who)} trial ${comparable(label)}`;

  const rows = new Map<string, Variables>();
  const repeated: string[] = [];
  table.forEachRow((row) => {
    const key = keyOf(restoreFormula(row.text(person)), restoreFormula(row.text(trial)));
    if (rows.has(key)) repeated.push(`${key} (line ${row.line})`);
    rows.set(
      key,
      Object.fromEntries(named.map(([column, name]) => [name, variableIn(row, column)])),
    );
  });
  if (repeated.length > 0)
    throw fileError(
      file.name,
      `these trials are listed more than once: ${listSome(repeated)}.`,
      'Keep one row for each.',
    );

  const segments = new Map(project.segments.map((segment) => [segment.id, segment]));
  const trials = project.recordings.flatMap((recording) =>
    [...trialNames(project, recording.id)].map(([id, label]) => {
      return {
        segment: segments.get(id)!,
        name: `${recording.name} trial ${label}`,
        key: keyOf(recording.name, label),
        isExcluded: recording.exclusionReason !== null,
      };
    }),
  );
  const matched = trials.filter(({ key }) => rows.has(key));
  const ambiguous = [...Map.groupBy(matched, ({ name }) => name)]
    .filter(([, same]) => same.length > 1)
    .map(([name]) => name);
  if (ambiguous.length > 0)
    throw fileError(
      file.name,
      `one row would match several segments: ${listSome(ambiguous)}.`,
      'Give each of those segments a different label.',
    );
  if (matched.length === 0) {
    throw fileError(
      file.name,
      'no row names a trial of this project.',
      `The project has trials such as ${listNames(trials) || '(none yet)'}.`,
    );
  }

  const used = new Set(matched.map(({ key }) => key));
  const unmatchedRows = [...rows.keys()].filter((key) => !used.has(key));
  const unmatchedTrials = trials
    .filter(({ key, isExcluded }) => !rows.has(key) && !isExcluded)
    .map(({ name }) => name);
  const gaps = [
    unmatchedRows.length > 0 && `Rows with no trial: ${listSome(unmatchedRows)}.`,
    unmatchedTrials.length > 0 && `Trials with no row: ${listSome(unmatchedTrials)}.`,
  ].filter((text) => text !== false);
  if (gaps.length > 0 && !allowsUnmatched) {
    throw new UnmatchedTrials(
      `${file.name}: the join would drop rows. ${gaps.join(' ')} ${remedy('allowUnmatched')} Or correct the table.`,
    );
  }
  const replaced = matched.flatMap(({ segment, key }) =>
    Object.entries(rows.get(key)!)
      .filter(([name, value]) => ![value, ''].includes(variableOf(segment, name)))
      .map(([name]) => name),
  );
  return {
    changes: matched.map(({ segment, key }) =>
      update('segments', segment, {
        variables: { ...segment.variables, ...rows.get(key) },
      }),
    ),
    notes: [
      `Variables set for ${plural(matched.length, 'trial')}.`,
      ...(replaced.length > 0
        ? [
            `Replaced ${plural(replaced.length, 'earlier value')} of: ${listSome([...new Set(replaced)])}.`,
          ]
        : []),
      ...gaps,
      ...lookalikeNotes([...rows.values()]),
      ...table.sheet.dialect.warnings,
    ],
  };
}
