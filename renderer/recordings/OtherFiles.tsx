import { OTHER_KINDS, type OtherFile } from '../../shared/import/other-files.ts';
import { Check } from '../ui/fields.tsx';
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
  const rows = [...Map.groupBy(others, ({ kind }) => kind)].map(([kind, own]) => (
    <tr key={kind}>
      <td>{OTHER_KINDS[kind]}</td>
      <td className="wide">
        <div className="row wrap">
          {own.map((other) => (
            <Check
              key={other.file}
              label={shortName(other.file, files)}
              checked={!leftOut.includes(other)}
              onChange={(isOn) =>
                onLeaveOut(
                  others.filter((each) => (each === other ? !isOn : leftOut.includes(each))),
                )
              }
            />
          ))}
        </div>
      </td>
    </tr>
  ));
  return (
    <table className="table">
      <thead>
        <tr>
          <th>Also found</th>
          <th>Files</th>
        </tr>
      </thead>
      <tbody>{rows}</tbody>
    </table>
  );
}
