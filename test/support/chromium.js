import fs from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';

// The headless shell comes first: a full Chromium spends over a second on each window's own toolbars.
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

/** A missing browser is a failure, never a skip. */
export function launchChromium() {
  const onPath = process.env.PATH.split(path.delimiter).flatMap((folder) =>
    NAMES.map((name) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find((file) => fs.existsSync(file));
  if (!executablePath)
    throw new Error('Chromium was not found. Install it, or name it in CHROMIUM.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}
