import { OTHER_KINDS, type OtherFile } from '../../../shared/gaze/import/other-files.ts';
import { DataTable } from '../../ui/DataTable.tsx';
import { Check } from '../../ui/fields.tsx';
import { shortName } from './labels.tsx';

interface OtherFilesProps {
  others: readonly OtherFile[];
  leftOut: readonly OtherFile[];
  onLeaveOut(leftOut: OtherFile[]): void;
}

/** What was recognised besides gaze and video. */
export function OtherFiles({ others, leftOut, onLeaveOut }: OtherFilesProps) {
  if (others.length === 0) return null;
  const files = others.map(({ file }) => file);
  const groups = [...Map.groupBy(others, ({ kind }) => kind)];
  const values = groups.map(([kind, own]) => [
    OTHER_KINDS[kind],
    own.map(({ file }) => shortName(file, files)).join(', '),
  ]);
  const rows = groups.map(([kind, own]) => [
    OTHER_KINDS[kind],
    <div key="files" className="row wrap">
      {own.map((other) => (
        <Check
          key={other.file}
          label={shortName(other.file, files)}
          checked={!leftOut.includes(other)}
          onChange={(isOn) =>
            onLeaveOut(others.filter((each) => (each === other ? !isOn : leftOut.includes(each))))
          }
        />
      ))}
    </div>,
  ]);
  // The block keeps its height when a long list of gaze files above it has to scroll.
  return (
    <div>
      <DataTable
        label="Other files"
        header={['Also found', 'Files']}
        units={['text', 'text']}
        values={values}
        rows={rows}
        wideColumn={1}
      />
    </div>
  );
}
