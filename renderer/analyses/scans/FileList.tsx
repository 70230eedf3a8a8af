import { Trash2 } from 'lucide-react';
import { imageName } from '../../../shared/analyses/scans/attach.ts';
import { scansOf } from '../../../shared/analyses/scans/declaration.ts';
import { baseName } from '../../../shared/common/text/names.ts';
import type { Attachment } from '../../../shared/project/attachments.ts';
import type { Recording } from '../../../shared/project/model.ts';
import { edit, useProject } from '../../state/project.ts';
import { IconButton } from '../../ui/Button.tsx';
import { DataTable } from '../../ui/DataTable.tsx';
import { NumberField } from '../../ui/fields.tsx';
import { Menu, type MenuItem } from '../../ui/Menu.tsx';
import { chooseTable, removeImage, removeTable, withRun } from './actions.ts';

const KIND_TITLES = { run: 'Run', mask: 'Mask', atlas: 'Atlas' } as const;

function TableMenu({ run, role }: { run: Attachment; role: 'events' | 'confounds' }) {
  const source = run.files[role];
  const items: MenuItem[] = [['Choose a table…', () => chooseTable(run, role)]];
  if (source) items.push([`Remove ${baseName(source.path)}`, () => removeTable(run, role)]);
  return <Menu label={source ? 'Added' : 'None'} className="button quiet" items={items} />;
}

function PulseRunField({ run, name }: { run: Attachment; name: string }) {
  const { pulse_run: chosen, ...others } = run.numbers;
  const choose = (numbers: Attachment['numbers']) =>
    edit('pair a run with its pulses', withRun(run, { numbers }));
  return (
    <NumberField
      label={`Run of pulses of ${name}`}
      isBare
      placeholder="In order"
      min={1}
      isWhole
      value={chosen}
      onCommit={(number) => choose({ ...others, pulse_run: number })}
      onClear={() => choose(others)}
    />
  );
}

export function FileList({ recordings }: { recordings: readonly Recording[] }) {
  const project = useProject();
  const entries = recordings.flatMap((recording) =>
    (['run', 'mask', 'atlas'] as const).flatMap((kind) =>
      scansOf(project, kind, recording.id).map((file) => {
        const name = imageName(file);
        const isRun = kind === 'run';
        const tableName = (role: string) => file.files[role] && baseName(file.files[role].path);
        const values = [
          recording.name,
          KIND_TITLES[kind],
          name,
          file.numbers.pulse_run ?? null,
          tableName('events') ?? null,
          tableName('confounds') ?? null,
        ];
        const cells = [
          recording.name,
          KIND_TITLES[kind],
          <span key="name" className="scan-name">
            {name}
          </span>,
          isRun && <PulseRunField run={file} name={name} />,
          isRun && <TableMenu run={file} role="events" />,
          isRun && <TableMenu run={file} role="confounds" />,
          <IconButton
            key="remove"
            icon={Trash2}
            label={`Remove ${name}`}
            onClick={() => removeImage(file)}
          />,
        ];
        return { values, cells };
      }),
    ),
  );
  const header = ['Recording', 'Kind', 'Image', 'Run of pulses', 'Events', 'Confounds', 'Remove'];
  return (
    <DataTable
      label="Images"
      header={header}
      units={['text', 'text', 'text', 'index', 'text', 'text']}
      values={entries.map(({ values }) => values)}
      rows={entries.map(({ cells }) => cells)}
    />
  );
}
