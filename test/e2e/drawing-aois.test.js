import { expect, test } from 'vitest';
import { add, update } from '../../shared/project/edits/changes.ts';
import { rowByName } from '../../shared/project/lookup.ts';
import { unscroll } from '../support/cli.js';
import { drawnPage, photo, rect, text } from '../support/drawn-page.js';
import { expectAccessible, withBrowser } from '../support/e2e.js';
import { scratch } from '../support/files.js';
import { editProject } from '../support/study.js';

const open = withBrowser();
const SHEET = '.sheet > svg';

const PARTS = [
  text(40, 30, [5], { size: 2 }),
  rect([760, 24, 130, 40], '#06c', 'rx="6"'),
  text(784, 38, [2], { ink: '#fff' }),
  ...[40, 340, 640].flatMap((x) => [
    rect([x, 100, 270, 260], '#f1f2f4'),
    photo([x, 100, 270, 160], x),
    text(x + 20, 280, [4, 2]),
  ]),
  text(40, 400, [9, 9, 4]),
  text(40, 490, [9, 6]),
  text(500, 400, [9, 9, 9, 2]),
];

/** Each element has a name, a point to click and a box. */
const ELEMENTS = [
  ['Heading', [200, 42], [40, 30, 428, 24]],
  ['Buy', [820, 44], [760, 24, 130, 40]],
  ['Left photo', [170, 180], [40, 100, 270, 160]],
  ['Left text', [100, 290], [60, 280, 170, 36]],
  ['Middle card', [590, 340], [340, 100, 270, 260]],
  ['Middle photo', [470, 180], [340, 100, 270, 160]],
  ['Right card', [890, 340], [640, 100, 270, 260]],
  ['Intro', [200, 430], [40, 400, 390, 60]],
  ['Details', [200, 500], [40, 490, 390, 36]],
  ['Aside', [700, 430], [500, 400, 390, 84]],
];

const boxOf = ({ x, y, width, height }) => [x, y, width, height];

async function openAois(changesOf = () => [], beforeOpening = () => {}) {
  const at = scratch();
  await drawnPage(PARTS, { width: 950, height: 2000 }).png().toFile(at('page.png'));
  await unscroll(['add', at('project'), '--page', at('page.png')]);
  editProject(at('project'), changesOf);
  const ui = await open(at('project'));
  await beforeOpening(ui.page);
  await ui.press('Pages');
  await ui.choose('Page', 'page');
  await ui.press('AOIs');
  const pointAt = (point) => ui.pointIn(SHEET, ...point);
  return {
    ...ui,
    pointAt,
    click: async (point) => ui.page.mouse.click(...(await pointAt(point))),
    aois: async (name = 'page') => rowByName(await ui.stored(), 'pages', name).aois,
    /** Types at once, wherever the focus is. */
    name: (typed) => ui.page.keyboard.type(typed),
    isReady: () => ui.page.locator('.snap-preview[aria-busy=false]').waitFor({ state: 'attached' }),
  };
}

test('ten named AOIs take twenty actions', async () => {
  const ui = await openAois();
  // The window counts for itself: each press, and each run of typing. Enter or Tab would be one more.
  await ui.page.evaluate(() => {
    window.actions = [];
    addEventListener('pointerdown', () => window.actions.push('click'), true);
    const note = ({ key }) => {
      if (key.length > 1) window.actions.push(key);
      else if (window.actions.at(-1) !== 'typing') window.actions.push('typing');
    };
    addEventListener('keydown', note, true);
  });
  for (const [name, point] of ELEMENTS) {
    await ui.click(point);
    await ui.name(name);
  }
  expect(await ui.page.evaluate(() => window.actions)).toHaveLength(20);

  // Whatever the user does next keeps the last name.
  await ui.press('Pictures');
  await expect.poll(async () => (await ui.aois())[9]?.name).toBe('Aside');
  const aois = await ui.aois();
  expect(aois.map((aoi) => [aoi.name, boxOf(aoi)])).toEqual(
    ELEMENTS.map(([name, , box]) => [name, box]),
  );
  expect(new Set(aois.map(({ colour }) => colour)).size).toBe(10);
});

test('names that are typed before the page has been analysed are kept', async () => {
  const held = Promise.withResolvers();
  const holdBack = (page) =>
    page.route(/aois\.elements/, (route) => held.promise.then(() => route.continue()));
  const ui = await openAois(undefined, holdBack);
  await ui.click([170, 180]);
  await ui.name('Photo');
  await ui.click([200, 430]);
  await ui.name('First ');
  held.resolve();
  await ui.see('AOI 2');
  await ui.name('paragraph');
  await ui.click([200, 42]);
  await ui.name('Heading\n');
  expect((await ui.aois()).map(({ name, y }) => [name, y])).toEqual([
    ['Photo', 100],
    ['First paragraph', 400],
    ['Heading', 30],
  ]);
});

test('the box shows before the click, grows to the card, and is not made on empty space', async () => {
  const ui = await openAois();
  const preview = ui.page.locator('.snap-preview rect');
  await ui.page.mouse.move(...(await ui.pointAt([170, 180])));
  expect(await preview.getAttribute('height')).toBe('160');
  await ui.page.keyboard.down('Shift');
  await expect.poll(() => preview.getAttribute('height')).toBe('260');
  await ui.click([170, 180]);
  await ui.page.keyboard.up('Shift');
  await ui.name('Card');
  await ui.click([470, 180]);
  await ui.name('Card');
  await ui.press('Enlarge to the outer element');
  await ui.see('Another AOI is called Card, so this one is Card 2.');
  await ui.click([465, 520]);
  await ui.see('No picture, card or text was found there');

  // A wrong click can be undone while the focus is in the name field.
  await ui.click([200, 430]);
  await ui.page.keyboard.press('Control+z');
  await ui.see('Undone: add an AOI');
  expect((await ui.aois()).map(boxOf)).toEqual([
    [40, 100, 270, 260],
    [340, 100, 270, 260],
  ]);
});

test('with a tool chosen, AOIs are selected, moved, nudged and coloured, and no typed name is lost', async () => {
  const ui = await openAois();
  const { keyboard } = ui.page;
  await ui.isReady();
  await ui.click([170, 180]);
  await ui.name('Photo');
  await ui.click([200, 430]);
  await ui.name('Intro');
  await ui.drag(await ui.pointAt([55, 392]), await ui.pointAt([75, 392]));
  await ui.click([200, 42]);
  await ui.name('Heading');
  await keyboard.press('ArrowLeft');
  await ui.click([170, 180]);
  await expect.poll(() => ui.field('Name').inputValue()).toBe('Photo');

  await ui.press('Colour #b2182b');
  await ui.field('Another colour').fill('#123456');
  await ui.field('Name').press('Enter');
  for (const key of ['ArrowRight', 'ArrowRight', 'Shift+ArrowDown', 'ArrowUp'])
    await keyboard.press(key);
  expect(await ui.aois()).toMatchObject([
    { name: 'Photo', x: 42, y: 109, colour: '#123456' },
    { name: 'Intro', x: 60, y: 400 },
    { name: 'Heading', x: 40 },
  ]);
  await expectAccessible(ui);
  await keyboard.press('Control+z');
  await ui.see('Undone: nudge Photo');
  expect((await ui.aois())[0]).toMatchObject({ x: 40, y: 100, colour: '#123456' });
  await keyboard.press('Delete');
  expect((await ui.aois()).map(({ colour }) => colour)).toEqual(['#d55e00', '#009e73']);
});

test('Enter closes a polygon, Backspace removes a corner, and the tool stays', async () => {
  const ui = await openAois();
  await ui.press('Polygon');
  for (const x of [100, 500]) {
    for (const corner of [
      [x, 100],
      [x + 200, 100],
      [x + 300, 400],
    ])
      await ui.click(corner);
    await ui.page.keyboard.press('Backspace');
    await ui.click([x, 300]);
    await ui.page.keyboard.press('Enter');
    await ui.name(`From ${x}`);
  }
  await ui.page.keyboard.press('Enter');
  expect((await ui.aois()).map(({ name, points }) => `${name}: ${points.join(' ')}`)).toEqual([
    'From 100: 100,100 300,100 100,300',
    'From 500: 500,100 700,100 500,300',
  ]);
});

test('AOIs are copied to thirty pages in one step, with a warning of what is replaced or off the page', async () => {
  const logo = {
    name: 'Logo',
    shape: 'rectangle',
    x: 0,
    y: 0,
    width: 90,
    height: 90,
    colour: '#123456',
  };
  const footer = { ...logo, name: 'Footer', y: 1900, colour: '#654321' };
  const own = { 3: { aois: [{ ...logo, x: 5 }] }, 7: { imageHeight: 1000 } };
  const ui = await openAois(({ pages: [page] }) => [
    update('pages', page, { aois: [logo, footer] }),
    ...Array.from({ length: 30 }, (_, index) =>
      add('pages', { ...page, id: `copy${index}`, name: `Shop ${index}`, ...own[index] }),
    ),
  ]);
  await ui.menu('Copy', 'All AOIs to other pages…');
  await ui.press('To pages: all');
  await ui.see('This replaces Logo on Shop 3.');
  await ui.see('Partly or wholly off the page: Footer on Shop 7.');
  await expectAccessible(ui);
  await ui.press('Copy 2 AOIs to 30 pages');
  await ui.see('Replaced Logo on Shop 3.');
  expect(await ui.aois('Shop 29')).toMatchObject([logo, footer]);

  await ui.keys('Control+z');
  await ui.see('Undone: copy AOIs');
  expect((await ui.stored()).pages.flatMap(({ aois }) => aois.map(({ x }) => x))).toEqual([
    0, 0, 5,
  ]);
});
