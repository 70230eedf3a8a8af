import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { describeSource, sourcePaths } from '../../../main/project/sources.ts';
import { ProjectStore } from '../../../main/project/store.ts';
import { placeItemPictures } from '../../../main/tasks/item-pictures.ts';
import { withItemsOf } from '../../../main/tasks/page-images.ts';
import { mergePages, replaceImage, splitPage } from '../../../main/tasks/page-edits.ts';
import { acceptChanged, checkSources, relink } from '../../../main/tasks/relink.ts';
import { add, applyChanges } from '../../../shared/project/edits/changes.ts';
import { hasItemsToPlace, removeItemPictures } from '../../../shared/project/item-pictures.ts';
import { decideItem } from '../../../shared/project/item-sheet.ts';
import { seenSize } from '../../../shared/project/lookup.ts';
import { newRow } from '../../../shared/project/model.ts';
import { fullImageWarning } from '../../../shared/project/versions.ts';
import { tryUnscroll, unscroll } from '../../support/cli.js';
import { Picture } from '../../support/drawing.js';
import { aoiOf, drawFeed } from '../../support/feeds.js';
import { makeGrownProject, REJECTED } from '../../support/grown-project.js';

const quietly = () => {};
const topsOf = ({ aois }) => Object.fromEntries(aois.map(({ name, y }) => [name, y]));
const versionOf = ({ recordings }) => recordings[1].versions[0];

describe.each([
  ['accepted as changed', 'page.png', (study) => acceptChanged(study)],
  ['replaced', 'new.png', (study) => replaceImage({ ...study, file: study.at('new.png') })],
])('when the screenshot of a grown page is %s', (_, name, edit) => {
  async function withScreenshot(order, study) {
    study ??= await makeGrownProject();
    await drawFeed(order).page.save(study.at(name));
    const { changes, warnings } = await edit(study);
    expect(warnings).toEqual([]);
    return applyChanges(study.project, changes);
  }

  test('it grows again, AOIs stay on their items, and decisions stay', async () => {
    // One more post at the top moves everything by 150 px.
    const project = await withScreenshot([7, 1, 2, 3, 4, 5, 6]);
    const [page] = project.pages;
    expect(page).toMatchObject({ imageHeight: 1376, growth: { ownHeight: 1170 } });
    expect(topsOf(page)).toEqual({ 'post 2': 370, 'post 9': 1208 });
    expect(versionOf(project).decisions).toEqual([REJECTED]);
  });

  test('an added item that the new screenshot has is not added twice', async () => {
    const [page] = (await withScreenshot([1, 2, 3, 9, 4, 5, 6])).pages;
    expect(page).toMatchObject({ imageHeight: 1170, growth: null });
    expect(topsOf(page)).toEqual({ 'post 2': 220, 'post 9': 520 });
  });

  test('an item with an AOI that only the earlier image had is kept', async () => {
    const study = await makeGrownProject();
    const [{ aois }] = study.project.pages;
    aois.splice(0, 2, { ...aois[0], name: 'post 3', y: 370 });
    // Five posts are 870 px high, and post 9 takes 206 px below them.
    const [page] = (await withScreenshot([1, 2, 4, 5, 6], study)).pages;
    expect(topsOf(page)).toEqual({ 'post 3': 870 + 206 + 38 });
  });

  test('those who saw the earlier image are searched for a version', async () => {
    const study = await makeGrownProject();
    for (const recording of study.project.recordings) recording.search = 'done';
    const { recordings } = await withScreenshot([6, 5, 4, 3, 2, 1], study);
    expect(recordings.map(({ search }) => search)).toEqual(['stitched', 'again']);
  });

  test('fixes move with the page, but not those on a version', async () => {
    const study = await makeGrownProject();
    for (const segment of study.project.segments)
      segment.fixes = [{ startMs: 0, stopMs: 100, scrollY: 200 }];
    const { segments } = await withScreenshot([7, 1, 2, 3, 4, 5, 6], study);
    expect(segments.map(({ fixes }) => fixes[0].scrollY)).toEqual([350, 200]);
  });
});

test('a grown image that was painted on keeps its added items, unless it has another size', async () => {
  const study = await makeGrownProject();
  const file = study.at('project', study.project.pages[0].image.path);
  await new Picture(640, 1226).save(file);
  const [page] = applyChanges(study.project, (await acceptChanged(study)).changes).pages;
  expect(page.growth).toMatchObject({ grownSha256: page.image.sha256, ownHeight: 1020 });
  await new Picture(640, 900).save(file);
  await expect(acceptChanged(study)).rejects.toThrow(/all-items.png: it has another size/);
});

test('an image that is too large to grow says so, until it is replaced', async () => {
  const { at, folder, project } = await makeGrownProject();
  // With post 9, it would have over 60 million pixels.
  const [width, height] = [640, 93_700];
  const { page: feed } = drawFeed([1, 2, 3, 4, 5, 6]);
  await new Picture(width, height).paste([0, 0, width, 1020], feed, [0, 0]).save(at('tall.png'));
  const image = await describeSource(folder, at('tall.png'));
  const page = newRow('pages', { name: 'tall', image, imageWidth: width, imageHeight: height });
  const full = { ...page, ...(await withItemsOf(folder, page, [versionOf(project)])) };
  expect(full.imageHeight).toBe(height);
  expect(fullImageWarning(full)).toEqual([expect.stringMatching(/"tall" has reached its largest/)]);
  expect(fullImageWarning({ ...full, image: project.pages[0].image })).toEqual([]);
});

test.each([
  ['absent', [{ aoi: 'post 9', kind: 'rejected', box: null }]],
  ['unreached', []],
  ['unknown', []],
])('to confirm an item that is %s stores %j', async (status, decisions) => {
  const { project } = await makeGrownProject();
  const [version, aoi] = [versionOf(project), project.pages[0].aois[1]];
  const entry = { recording: project.recordings[1], version, aoi, item: { status } };
  const decided = applyChanges(project, decideItem(project, entry, 'confirmed'));
  expect(versionOf(decided).decisions).toEqual([REJECTED, ...decisions]);
});

test('what a person saw has the size of their version, or of the page before it grew', async () => {
  const { project, pageId } = await makeGrownProject();
  Object.assign(versionOf(project), { imageWidth: 800, imageHeight: 1275 });
  expect(seenSize(project, pageId, 'version')).toEqual({ width: 800, height: 1275 });
  expect(seenSize(project, pageId, undefined)).toEqual({ width: 640, height: 1020 });
});

describe('the picture of an item', () => {
  async function withPicture() {
    const study = await makeGrownProject();
    const file = study.at('post 4.png');
    await new Picture(400, 130).paste([0, 0, 400, 130], drawFeed([4]).page, [120, 70]).save(file);
    const image = await describeSource(study.folder, file);
    study.project.studies[0].itemPictures = [
      { name: 'post 4', image, isPlaced: false, searched: [] },
    ];
    return study;
  }

  test('is protected, missed and relinked, as are versions and the screenshot', async () => {
    const study = await withPicture();
    const names = ['page.png', 'version.png', 'post 4.png'];
    expect(sourcePaths(study)).toEqual(expect.arrayContaining(names.map((name) => study.at(name))));
    fs.mkdirSync(study.at('moved'));
    for (const name of names) fs.renameSync(study.at(name), study.at('moved', name));
    expect(await checkSources(study, quietly)).toMatchObject(
      names.map((name) => ({ path: `../${name}`, problem: 'missing' })),
    );
    const { changes } = await relink({ ...study, searchFolder: study.at('moved') }, quietly);
    const project = applyChanges(study.project, changes);
    expect(await checkSources({ ...study, project }, quietly)).toEqual([]);
  });

  test('is looked for once it can be read again', async () => {
    const study = await withPicture();
    fs.renameSync(study.at('post 4.png'), study.at('away.png'));
    const first = await placeItemPictures(study, quietly);
    expect(first.warnings).toEqual([expect.stringMatching(/post 4.png: the file is missing/)]);
    fs.renameSync(study.at('away.png'), study.at('post 4.png'));
    const project = applyChanges(study.project, first.changes);
    const second = await placeItemPictures({ ...study, project }, quietly);
    expect(topsOf(applyChanges(project, second.changes).pages[0])['post 4']).toBeCloseTo(520, -1);
  });

  test('is looked for again after it has changed', async () => {
    const study = await withPicture();
    study.project.studies[0].itemPictures[0].searched = [study.project.pages[0].image.sha256];
    await new Picture(400, 130).save(study.at('post 4.png'));
    const { changes } = await acceptChanged(study);
    expect(hasItemsToPlace(applyChanges(study.project, changes))).toBe(true);
  });

  test('is not missed once the pictures are removed, and AOIs stay', async () => {
    const study = await withPicture();
    fs.rmSync(study.at('post 4.png'));
    const project = applyChanges(study.project, removeItemPictures(study.project));
    expect(await checkSources({ ...study, project }, quietly)).toEqual([]);
    expect(project.pages).toEqual(study.project.pages);
  });

  test('does not bring back a deleted AOI after a split', async () => {
    const study = await withPicture();
    study.project.studies[0].itemPictures[0].searched = [study.pageId];
    const segmentIds = [study.project.segments[1].id];
    const { changes } = await splitPage({ ...study, segmentIds }, quietly);
    expect(hasItemsToPlace(applyChanges(study.project, changes))).toBe(false);
  });
});

describe('a page with versions', () => {
  test('gives a version to the page that is split off, and gets it back in a merge', async () => {
    const study = await makeGrownProject();
    const [before] = study.project.pages;
    const split = await splitPage(
      { ...study, segmentIds: [study.project.segments[1].id] },
      quietly,
    );
    const project = applyChanges(study.project, split.changes);
    const copy = project.pages[1];
    expect(copy).toMatchObject({ image: before.image, growth: before.growth, aois: before.aois });
    expect(versionOf(project)).toMatchObject({ pageId: copy.id, decisions: [REJECTED] });
    expect(split.warnings).toEqual([expect.stringMatching(/has the same image as "feed"/)]);

    const merge = await mergePages({ ...study, project, otherId: copy.id }, quietly);
    const merged = applyChanges(project, merge.changes);
    expect(merged.pages).toEqual([{ ...before, splitFromId: before.id }]);
    expect(versionOf(merged)).toEqual(versionOf(study.project));
  });

  test('is not split between the visits of a person who has a version', async () => {
    const study = await makeGrownProject();
    const { segments } = study.project;
    segments.push(newRow('segments', { ...segments[1], startMs: 6000, stopMs: 9000 }));
    await expect(splitPage({ ...study, segmentIds: [segments[2].id] }, quietly)).rejects.toThrow(
      /Choose all visits of P2 to this page, or none/,
    );
  });

  test('brings its items and decisions into the page that it is merged with', async () => {
    const study = await makeGrownProject();
    const { project, folder, at } = study;
    await drawFeed([7, 1, 2, 3, 4, 5, 6]).page.save(at('other.png'));
    const target = newRow('pages', {
      name: 'whole feed',
      image: await describeSource(folder, at('other.png')),
      imageWidth: 640,
      imageHeight: 1170,
      // The same name, on another post.
      aois: [aoiOf('post 2', [120, 70, 400, 130])],
    });
    project.pages.push(target);
    project.segments.push(
      newRow('segments', {
        ...project.segments[1],
        pageId: target.id,
        startMs: 6000,
        stopMs: 9000,
      }),
    );
    const request = { folder, project, pageId: target.id, otherId: study.pageId };
    const merged = applyChanges(project, (await mergePages(request, quietly)).changes);
    const [page] = merged.pages;
    const renamed = page.aois[1].name;
    expect(page.aois.map(({ y }) => y)).toEqual([70, 370, 1208]);
    expect(page).toMatchObject({ imageHeight: 1376, growth: { ownHeight: 1170 } });
    expect(renamed).not.toBe('post 2');
    expect(versionOf(merged)).toMatchObject({
      pageId: target.id,
      // P2 also saw the page as its image shows it.
      isBesidePage: true,
      decisions: [{ ...REJECTED, aoi: renamed }],
    });
  });
});

test('items --move puts an item on the image of a version, and nowhere else', async () => {
  const { folder, project } = await makeGrownProject();
  const store = await ProjectStore.create(folder);
  store.apply(
    ['setups', 'pages', 'recordings'].flatMap((table) =>
      project[table].map((row) => add(table, row)),
    ),
  );
  store.close();
  const { stdout } = await unscroll(['items', folder, '--move', 'P2=post 9@120,70,400,130']);
  expect(stdout).toContain('P2,post 9,confirmed,1,1,120,70,400,130');
  const { stderr } = await tryUnscroll(['items', folder, '--move', 'P2=post 9@120,1058,400,130']);
  expect(stderr).toMatch(/outside the image of that version, which is 640 × 1020 px/);
});
