// Loaded into the app and its jobs. While the file FAILING_DISK exists, writing into a folder
// called "failing" ends with the error code that it holds.
import fs from 'node:fs';

const { writeFileSync } = fs;

fs.writeFileSync = (target, ...rest) => {
  const flag = process.env.FAILING_DISK;
  if (String(target).includes('/failing/') && fs.existsSync(flag)) {
    throw Object.assign(new Error('Simulated'), {
      code: fs.readFileSync(flag, 'utf8'),
      path: target,
    });
  }
  return writeFileSync(target, ...rest);
};
