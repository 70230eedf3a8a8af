// Loaded into a command and its jobs. STUCK_DISK names a folder, how work there gets stuck, and a
// file that is made once it has.
import fs from 'node:fs';

const { how, folder, flag } = JSON.parse(process.env.STUCK_DISK);
const { renameSync, writeFileSync } = fs;

fs.writeFileSync = (target, ...rest) => {
  writeFileSync(target, ...rest);
  if (how !== 'writing' || !String(target).startsWith(folder)) return;
  writeFileSync(flag, '');
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300_000);
};

fs.renameSync = (from, to) => {
  if (how !== 'locked' || from !== `${folder}/tables/fixations.csv`) return renameSync(from, to);
  writeFileSync(flag, '');
  throw Object.assign(new Error('Simulated'), { code: 'EBUSY', path: from });
};
