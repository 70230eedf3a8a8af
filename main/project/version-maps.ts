import type { Page, Version } from '../../shared/project/model.ts';
import { ownHeightOf } from '../../shared/project/versions.ts';
import type { VersionMap } from '../../shared/screen-map/version-map.ts';
import { matchVersion } from '../../shared/vision/versions/match-version.ts';
import { readLayout } from '../vision/read-layout.ts';
import { cachePath, ensureValue } from './cache.ts';
import { openSource } from './sources.ts';

export function versionMapPath(
  folder: string,
  page: Pick<Page, 'image' | 'imageScale'>,
  { image }: Pick<Version, 'image'>,
): string {
  return cachePath(folder, 'version', [image.sha256, page.image.sha256, page.imageScale]);
}

export function loadVersionMap(folder: string, page: Page, version: Version): Promise<VersionMap> {
  return ensureValue(versionMapPath(folder, page, version), async () => {
    const own = await readLayout(await openSource(folder, version.image));
    const other = await readLayout(await openSource(folder, page.image), page.imageScale);
    return matchVersion(own, other, { ownHeight: ownHeightOf(page) }).map;
  });
}
