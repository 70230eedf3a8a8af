// electron-builder calls this once the app is laid out, before it signs it and makes the installer.
import fs from 'node:fs';
import path from 'node:path';
import { findFfmpegs, findPackages, hasLicenceFile } from './packaged-files.js';

/** Builds for Apple silicon tend to be among these. The app then looks for the user's own. */
function removeNonfreeFfmpegs(appFolder) {
  for (const file of findFfmpegs(appFolder)) {
    if (!fs.readFileSync(file).includes('--enable-nonfree')) continue;
    fs.rmSync(file);
    console.log(`Left out ${file}, which may not be redistributed.`);
  }
}

/** Some packages state their terms only in their README, which electron-builder leaves out. */
function restoreReadmes(appFolder, projectFolder) {
  for (const folder of findPackages(appFolder).filter((each) => !hasLicenceFile(each))) {
    const { name } = JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8'));
    const readme = path.join(projectFolder, 'node_modules', name, 'README.md');
    if (fs.existsSync(readme)) fs.copyFileSync(readme, path.join(folder, 'README.md'));
  }
}

export default function afterPack({ appOutDir, packager }) {
  removeNonfreeFfmpegs(appOutDir);
  restoreReadmes(appOutDir, packager.projectDir);
}
