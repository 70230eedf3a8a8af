import { baseName, stemOf } from '../../../shared/common/text/names.ts';
import { createProjectFor, switchProject } from '../../state/actions.ts';
import { api } from '../../state/api.ts';
import { useNavigation } from '../../state/navigation.ts';
import { pickPath } from '../../state/pick.ts';

/** Opens the project among the paths. Otherwise it makes a project, and offers to add the files. */
export async function startFrom(paths: string[]): Promise<void> {
  const project = await api.app.projectAmong.mutate(paths);
  if (project) return switchProject(() => api.project.open.mutate(project));
  const { isFolder } = await api.app.describePath.query([paths[0]!]);
  const name = isFolder ? baseName(paths[0]!) : stemOf(paths[0]!);
  await createProjectFor(paths.length === 1 ? name : '');
  useNavigation.setState({ incoming: paths });
}

export async function chooseStudyFolder(): Promise<void> {
  const folder = await pickPath({ kind: 'folder', title: "Choose a study's folder" });
  if (folder) await startFrom([folder]);
}
