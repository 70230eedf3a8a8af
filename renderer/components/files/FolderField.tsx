import { pickPath } from '../../state/pick.ts';
import { Button } from '../../ui/Button.tsx';

export function FolderField({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange(folder: string): void;
}) {
  const browse = async () => onChange((await pickPath({ kind: 'folder', title: label })) ?? value);
  return (
    <div className="row align-end">
      <label className="field grow">
        {label}
        <input value={value} onChange={(event) => onChange(event.target.value)} />
      </label>
      <Button onClick={browse}>Browse…</Button>
    </div>
  );
}
