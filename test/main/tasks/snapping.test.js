import fs from 'node:fs';
import { expect, test } from 'vitest';
import { update } from '../../../shared/project/edits/changes.ts';
import { tryUnscroll, unscroll } from '../../support/cli.js';
import { drawnPage, photo, text } from '../../support/drawn-page.js';
import { scratch } from '../../support/files.js';
import { editProject, readProject } from '../../support/study.js';

test('the points of an AOI file snap on a tall page at twice the scale, and colours stay', async () => {
  const at = scratch({
    'first.csv': 'name,shape,x,y,colour\nPhoto,snap,200,2990,#ABCDEF\nText,snap,100,7030,\n',
    'again.csv': 'name,x,y,width,height\nNew,0,0,9,9\nPhoto,1,1,9,9\n',
  });
  // The photo crosses two of the strips in which the page is searched.
  const parts = [photo([50, 2800, 400, 500]), text(60, 7000, [8, 8, 3])];
  await drawnPage(parts, { width: 500, height: 8000, scale: 2 }).png().toFile(at('page.png'));
  await unscroll(['add', at('project'), '--page', at('page.png')]);
  editProject(at('project'), ({ pages }) => update('pages', pages[0], { imageScale: 2 }));
  const adding = (file) => ['add', at('project'), '--aois', `page=${at(file)}`];
  const stored = () => readProject(at('project')).pages[0].aois;
  const near = (value) => expect.closeTo(value, -0.7);

  await unscroll(adding('first.csv'));
  expect(stored()).toMatchObject([
    { shape: 'rectangle', x: near(50), y: near(2800), width: near(400), height: near(500) },
    { shape: 'rectangle', x: near(60), y: near(7000), width: near(346), height: near(60) },
  ]);
  await unscroll(adding('again.csv'));
  expect(stored().map(({ name, colour }) => `${name} ${colour}`)).toEqual([
    'Photo #abcdef',
    'Text #0072b2',
    'New #d55e00',
  ]);

  fs.writeFileSync(at('blank.csv'), 'name,shape,x,y\nBlank,snap,200,5000\n');
  expect((await tryUnscroll(adding('blank.csv'))).stderr).toMatch(
    /blank\.csv: line 2: the page has no picture, card or text at 200, 5000/,
  );
});
