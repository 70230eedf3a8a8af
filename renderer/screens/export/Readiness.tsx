import { Download } from 'lucide-react';
import { listSome, plural } from '../../../shared/common/text/names.ts';
import type { ExportOptions } from '../../../shared/export/options.ts';
import { STATUS_LABELS } from '../../../shared/export/status/status.ts';
import type { Project } from '../../../shared/project/model.ts';
import { goTo } from '../../state/navigation.ts';
import { useStatuses } from '../../state/statuses.ts';
import { Button } from '../../ui/Button.tsx';
import { Empty, QueryFailure, Warnings } from '../../ui/Notice.tsx';

type Ticks = Pick<ExportOptions, 'recordingIds' | 'pageIds'>;

/** The ticks are stored, so what is added later has none. A long list can hide that. */
export function untickedNotes(project: Project, { recordingIds, pageIds }: Ticks): string[] {
  const lists = [
    ['recordings', recordingIds],
    ['pages', pageIds],
  ] as const;
  return lists.flatMap(([table, ids]) => {
    const names = project[table]
      .filter(({ id }) => ids && !ids.includes(id))
      .map(({ name }) => name);
    return names.length > 0
      ? [`These ${table} are not ticked, and are not exported: ${listSome(names)}.`]
      : [];
  });
}

/** What an export of the ticked recordings would meet. */
export function Readiness({ recordingIds, pageIds }: Ticks) {
  const query = useStatuses();
  const chosen = query.statuses.filter(
    ({ recording, status }) =>
      status !== 'excluded' && (recordingIds?.includes(recording.id) ?? true),
  );
  const notReady = chosen.filter(({ status }) => status !== 'ready');
  // The cause may lie on a page that is not ticked.
  const verb = pageIds ? 'may not be' : 'will not be';
  const blocked = chosen.flatMap(({ recording, blocker }) =>
    blocker ? [`${recording.name}: It ${verb} exported. ${blocker.reason} ${blocker.advice}`] : [],
  );
  const byStatus = [...Map.groupBy(notReady, ({ status }) => status)].map(
    ([status, own]) =>
      `${STATUS_LABELS[status]}: ${listSome(own.map(({ recording }) => recording.name))}.`,
  );

  if (chosen.length === 0) {
    return (
      <Empty icon={Download} title="Nothing to export">
        Tick at least one recording that is not excluded.
      </Empty>
    );
  }
  if (notReady.length === 0) {
    return (
      <Empty icon={Download} title="Ready to export">
        The export writes a corrected CSV and a heatmap for every segment, and saves the settings
        with them. Exporting again rewrites only what has changed.
      </Empty>
    );
  }
  return (
    <>
      <QueryFailure query={query} />
      <Warnings warnings={blocked} />
      <Empty
        icon={Download}
        title={`${chosen.length - notReady.length} of ${plural(chosen.length, 'recording')} ready`}
        actions={<Button onClick={() => goTo('recordings')}>Go to Recordings</Button>}
      >
        {byStatus.join(' ')} A recording is ready once it has no problem and you have reviewed it.
        {blocked.length === 0 && ' You can export before that.'}
      </Empty>
    </>
  );
}
