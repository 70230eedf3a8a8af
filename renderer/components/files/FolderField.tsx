import { useId } from 'react';
import { pickPath } from '../../state/pick.ts';
import { Button } from '../../ui/Button.tsx';

interface FolderProps {
  label: string;
  value: string;
  /** Why the folder cannot be used. */
  problem?: string;
  onChange(folder: string): void;
}

export function FolderField({ label, value, problem, onChange }: FolderProps) {
  const id = useId();
  const browse = async () => onChange((await pickPath({ kind: 'folder', title: label })) ?? value);
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      <div className="row">
        <input
          id={id}
          className="grow"
          value={value}
          aria-describedby={problem && `${id}-problem`}
          onChange={(event) => onChange(event.target.value)}
        />
        <Button onClick={browse}>Browse…</Button>
      </div>
      {problem && (
        <span id={`${id}-problem`} className="problem" role="alert">
          {problem}
        </span>
      )}
    </div>
  );
}
