// Every test file gets its own settings and scratch space, and leaves nothing behind.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { afterAll } from 'vitest';

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'unscroll-test-')));
process.env.TEST_SCRATCH = scratch;
process.env.UNSCROLL_HOME = path.join(scratch, 'home');

afterAll(() => fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 }));
