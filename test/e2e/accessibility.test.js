import { expect, test } from 'vitest';
import { expectAccessible, withBrowser } from '../support/e2e.js';
import { makeProject } from '../support/study.js';

const open = withBrowser();

test.each(['light', 'dark'])(
  'every screen passes axe in the %s theme, and fits the window',
  async (colorScheme) => {
    const at = await makeProject({ names: ['P1', 'P2'], withVideo: true });
    const ui = await open(at('project'), { colorScheme });
    const tab = (name) => ui.page.getByRole('tab', { name }).click();
    const steps = [
      [() => ui.field('Select P1').check(), '1 selected'],
      [() => ui.press('Replay'), 'Scrolled 0 px'],
      [() => tab('Sync'), 'Drift'],
      [() => tab('Details'), 'Events file'],
      [() => ui.press('Pages'), 'Copy or save as a figure'],
      [() => ui.press('Measures'), 'Had it on screen'],
      [() => ui.press('AOIs'), 'Footer'],
      [
        () => ui.press('Fixed areas').then(() => ui.press('Add a fixed area by numbers')),
        'When the area is on screen',
      ],
      [() => ui.press('Image'), 'Scrollable height'],
      [() => ui.press('Setup'), 'Bottom right'],
      [() => ui.press('New setup'), 'Type the numbers'],
      [() => ui.press('Export').then(() => ui.press('Export the project')), /files in/],
      [() => ui.press('Keyboard shortcuts'), 'One frame back'],
      [() => ui.press('Close').then(() => ui.press('Settings')), 'This computer'],
      [() => ui.press('Close').then(() => ui.press('Close the project')), 'Recent projects'],
      [
        () => ui.page.getByRole('button', { name: /^Open a project/ }).click(),
        'Choose this folder',
      ],
    ];
    for (const [go, text] of steps) {
      await go();
      await ui.see(text);
      await expectAccessible(ui);
      const overflowing = await ui.page
        .locator('.top-bar, .tool-bar, .pane-bar')
        .evaluateAll((bars) => bars.filter((bar) => bar.scrollWidth > bar.clientWidth).length);
      expect(overflowing).toBe(0);
    }
  },
);
