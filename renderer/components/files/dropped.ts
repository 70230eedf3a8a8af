import { stemOf } from '../../../shared/common/text/names.ts';
import { hasExtension } from '../../../shared/gaze/import/pair-files.ts';
import { fetchBytes } from '../../state/api.ts';
import { native } from '../../state/pick.ts';
import { tell } from '../../state/toasts.ts';

interface NamedFile {
  file: File;
  name: string;
}

const PROJECT_AT_TOP = /^([^/]+\/)?project\.sqlite$/;

function isUsable(name: string): boolean {
  return (['gaze', 'video', 'image'] as const).some((kind) => hasExtension(name, kind));
}

async function filesUnder(entry: FileSystemEntry): Promise<NamedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ file, name: entry.fullPath.slice(1) }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: NamedFile[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return files;
    for (const child of batch) files.push(...(await filesUnder(child)));
  }
}

async function upload({ file, name }: NamedFile, batch: string): Promise<string> {
  const answer = await fetchBytes(`/api/media/upload/${batch}?name=${encodeURIComponent(name)}`, {
    method: 'PUT',
    body: file,
  });
  return (JSON.parse(new TextDecoder().decode(answer)) as { path: string }).path;
}

/**
 * The paths of what was dropped or pasted. A browser gives no paths, so there the usable files are
 * copied into the project. Must be called during the event, because the browser then hides the
 * files. Before copying, `prepare` gets a name for them, and may open their project.
 */
export async function pathsOf(
  transfer: DataTransfer,
  prepare?: (name: string) => Promise<void>,
): Promise<string[]> {
  const onDisk = Array.from(transfer.files, (file) => native?.pathOf(file) ?? '');
  const name = transfer.files.length === 1 ? stemOf(transfer.files[0]!.name) : '';
  if (onDisk.every(Boolean)) return onDisk;

  const items = [...transfer.items].filter(({ kind }) => kind === 'file');
  const listed = items.map(async (item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()!];
    return entry?.isDirectory ? filesUnder(entry) : [{ file, name: file.name }];
  });
  const all = (await Promise.all(listed)).flat();
  if (all.some((each) => PROJECT_AT_TOP.test(each.name)))
    throw new Error('That is a project. To open it, choose "Open a project" on the start screen.');
  const files = all.filter((each) => isUsable(each.name));
  if (files.length === 0)
    throw new Error(
      'None of those files can be used here. Drop gaze files, tables, videos or images.',
    );
  await prepare?.(name);
  if (files.length > 1) tell(`Copying ${files.length} files into the project…`);
  const batch = new Date()
    .toISOString()
    .replaceAll(/[:.TZ]/g, '-')
    .slice(0, -1);
  const paths: string[] = [];
  for (const file of files) paths.push(await upload(file, batch));
  return paths;
}
