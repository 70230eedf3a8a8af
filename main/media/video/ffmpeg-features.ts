import { execFile } from 'node:child_process';
import { locateFfmpeg } from './locate-ffmpeg.ts';

const listings = new Map<string, Promise<string>>();

/** ffmpeg builds differ in their features. If ffmpeg cannot be run, the answer is false. */
export async function hasFeature(
  kind: 'muxers' | 'filters' | 'encoders',
  name: string,
): Promise<boolean> {
  const { path } = locateFfmpeg();
  const key = `${kind} ${path}`;
  if (!listings.has(key)) {
    const listing = new Promise<string>((resolve) =>
      execFile(path, [`-${kind}`], { windowsHide: true }, (_, stdout) => resolve(stdout)),
    );
    listings.set(key, listing);
  }
  return (await listings.get(key)!).includes(` ${name} `);
}
