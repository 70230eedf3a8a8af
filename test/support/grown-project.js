// A project with a grown page and a version, made without a video.
import fs from 'node:fs';
import { describeSource } from '../../main/project/sources.ts';
import { withItemsOf } from '../../main/tasks/page-images.ts';
import { newRow } from '../../shared/project/model.ts';
import { aoiOf, drawFeed } from './feeds.js';
import { scratch } from './files.js';
import { modelOf } from './model.js';

export const REJECTED = { aoi: 'post 2', kind: 'rejected', box: null };

/**
 * The page has posts 1 to 6, and is 1020 px high. P2's version has post 9, which is added with a gap
 * of 32 px and a border of 6 px: it starts at 1058 px, and the image ends at 1226 px.
 */
export async function makeGrownProject() {
  const at = scratch({ 'project/pages/.keep': '' });
  const folder = at('project');
  const saved = async (name, order) => {
    await drawFeed(order).page.save(at(name));
    return { image: await describeSource(folder, at(name)), imageWidth: 640, imageHeight: 1020 };
  };
  const project = modelOf({ recordings: ['P1', 'P2'], pages: [] });
  for (const recording of project.recordings) {
    for (const field of ['gaze', 'video']) {
      fs.writeFileSync(at(recording[field].path), recording[field].path);
      recording[field] = await describeSource(folder, at(recording[field].path));
    }
  }
  const page = newRow('pages', {
    name: 'feed',
    ...(await saved('page.png', [1, 2, 3, 4, 5, 6])),
    aois: [aoiOf('post 2', [120, 220, 400, 130]), aoiOf('post 9', [120, 1058, 400, 130])],
  });
  const version = {
    id: 'version',
    pageId: page.id,
    videoSha256: project.recordings[1].video.sha256,
    ...(await saved('version.png', [5, 9, 2, 6, 1, 4])),
    isBesidePage: false,
    gaps: [],
    decisions: [REJECTED],
  };
  project.recordings[1].versions = [version];
  project.pages = [{ ...page, ...(await withItemsOf(folder, page, [version])) }];
  project.segments = project.recordings.map(({ id }) =>
    newRow('segments', { recordingId: id, pageId: page.id, startMs: 0, stopMs: 5000 }),
  );
  return { at, folder, project, pageId: page.id };
}
