// Takes the pictures in docs/ from the sample study.
import fs from 'node:fs';
import path from 'node:path';
import sharp from 'sharp';
import { sampleFolder } from '../main/project/sample.ts';
import { launchChromium } from '../test/support/chromium.js';
import { unscroll } from '../test/support/cli.js';
import { scratch } from '../test/support/files.js';
import { drawCalibrationScreenshot } from '../test/support/study.js';
import { openWindow } from '../test/support/window.js';

const home = scratch();

async function drawFigure(name, ...flags) {
  await unscroll(['figure', sampleFolder(), '-o', home('figure.png'), ...flags]);
  await sharp(home('figure.png')).webp({ quality: 88 }).toFile(`docs/images/${name}.webp`);
}

await drawFigure('figure', '--page', 'shop');
await drawFigure('figure-groups', '--page', 'shop', '--kind', 'by-group');

const browser = await launchChromium();
const ui = await openWindow(browser, undefined, {
  colorScheme: 'dark',
  env: { UNSCROLL_HOME: home() },
});

async function shoot(name) {
  await ui.page.mouse.move(700, 20);
  await ui.page.waitForTimeout(1000);
  while ((await ui.app.query('app.pulse')).jobs.length > 0) await ui.page.waitForTimeout(500);
  await ui.page.waitForTimeout(2000);
  await sharp(await ui.page.screenshot())
    .webp({ quality: 88 })
    .toFile(`docs/images/${name}.webp`);
}

await ui.page.getByRole('button', { name: /^Open the sample study/ }).click();
await ui.see('P04');

await ui.press('P02');
await ui.see(/^Scrolled/);
await ui.fill('Playhead', '0:06.2');
await shoot('replay');

await ui.press('Pages');
await ui.choose('Picture', 'Two groups side by side');
await ui.see('reader (n = 2)');
await shoot('pictures');

await ui.choose('Page', 'shop');
await ui.press('Fixed areas');
await shoot('fixed-areas');

await ui.press('Export');
await ui.field('Export to').fill('results');
await shoot('export');

await drawCalibrationScreenshot({ width: 1920, height: 1080 }, [0, 87, 1919, 1039])
  .png()
  .toFile(home('screen.png'));
await ui.press('Setup');
await ui.see('New setup');
await ui.drop(home('screen.png'));
await ui.see('Save the setup');
await shoot('setup');

await ui.press('Close the project');
await ui.see("Drop a study's folder");
await ui.drop(path.join(sampleFolder(), 'recordings'));
await ui.press('Add 4 recordings');
await ui.page.getByText('passed every check').waitFor({ timeout: 300_000 });
await shoot('recordings');
await ui.press('Pages');
await ui.press('All pages');
await shoot('pages');

await ui.close();
await browser.close();
fs.rmSync(home(), { recursive: true });
