import { COUNTING, withSettings } from '../../../shared/project/analysis-settings.ts';
import { changeCounting } from '../../../shared/project/edits/counting.ts';
import { groupingNotes, groupVariableOf } from '../../../shared/project/grouping.ts';
import { studyOf } from '../../../shared/project/lookup.ts';
import { includedRecordings } from '../../../shared/project/recordings.ts';
import { variableNames } from '../../../shared/project/variables.ts';
import { edit, useProject } from '../../state/project.ts';
import { Select } from '../../ui/fields.tsx';

const AUTOMATIC = 'automatic';

/** The choice is stored in the project, so every table, picture and export uses it. */
export function GroupByField() {
  const project = useProject();
  const chosen = studyOf(project).counting.group_by;
  const automatic = groupVariableOf(
    withSettings(project, COUNTING, { ...studyOf(project).counting, group_by: null }),
  );
  const names = new Set(['', ...variableNames(project.recordings), chosen ?? '']);
  // The prefix distinguishes a variable's name from the automatic choice.
  const options = [
    [AUTOMATIC, `Automatic (${automatic ?? 'nothing'})`] as const,
    ...[...names].map((name) => [`:${name}`, name || 'Nothing'] as const),
  ];
  const choose = (value: string) =>
    edit(
      'change the grouping',
      changeCounting(project, { group_by: value === AUTOMATIC ? null : value.slice(1) }),
    );
  const notes = groupingNotes(includedRecordings(project), groupVariableOf(project));
  return (
    <Select
      label="Group by"
      hint={notes.join(' ')}
      value={chosen === null ? AUTOMATIC : `:${chosen}`}
      options={options}
      onChange={choose}
    />
  );
}
