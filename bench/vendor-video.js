// Turns a clean recording into one as eye trackers' programs make them.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { readRecordedTable } from './recorded-table.js';

/** For ffmpeg's `overlay`. The top corners lie below the browser's bars. */
const CORNERS = {
  topLeft: '0:60',
  topRight: 'W-w-30:100',
  bottomLeft: '16:H-h-56',
  bottomRight: 'W-w-24:H-h-50',
};
const TIMER = `color=0x202020:s=190x40:r=30,drawtext=font=monospace:fontsize=22:fontcolor=white:x=6:y=10:text='%{pts\\:hms}'`;
const RING = `color=red:s=44x44:r=30,format=rgba,geq=r=255:g=40:b=40:a='if(lt(hypot(X-22,Y-22),21),if(gt(hypot(X-22,Y-22),17),255,70),0)'`;
/** The dot, and the two that trail behind it. */
const DOT_DELAYS_MS = [0, 60, 120];

/** Commands for ffmpeg's `sendcmd`, which move each dot with the simulated gaze. */
function dotCommands(folder) {
  const shiftMs = JSON.parse(fs.readFileSync(path.join(folder, 'truth.json'))).time_shift;
  const samples = readRecordedTable(folder, 'gaze.csv').filter(
    (row, index) => index % 4 === 0 && row['Gaze.X'] && row.Timestamp >= shiftMs,
  );
  return DOT_DELAYS_MS.flatMap((delayMs, dot) =>
    samples.map((row) => {
      const seconds = ((row.Timestamp - shiftMs + delayMs) / 1000).toFixed(3);
      const target = `overlay@dot${dot}`;
      return `${seconds} ${target} x ${row['Gaze.X'] - 22}, ${target} y ${row['Gaze.Y'] - 22};`;
    }),
  ).join('\n');
}

/**
 * Replaces the folder's video. `webcam` and `timer` name a corner. With `isPadded`, each frame is
 * repeated to make 30 a second. truth.csv keeps the frames of the clean video.
 */
export function makeVendorVideo(folder, vendor, { room, person }) {
  const { framesPerSecond, isPadded, width, kilobits, webcam, timer, hasGazeDot } = vendor;
  const graph = ['[0]null[v0]'];
  let layers = 0;
  function lay(source, overlay) {
    graph.push(`${source}[top${layers}]`);
    graph.push(`[v${layers}][top${layers}]${overlay}:shortest=1[v${++layers}]`);
  }
  if (hasGazeDot) {
    fs.writeFileSync(path.join(folder, 'dots.txt'), dotCommands(folder));
    graph[0] = '[0]sendcmd=f=dots.txt[v0]';
    DOT_DELAYS_MS.forEach((_, dot) => lay(RING, `overlay@dot${dot}=-99:-99`));
  }
  if (webcam) {
    graph.push('[1]scale=256:192[room]', '[2]scale=-1:170[person]');
    const sway = `overlay=x='50+12*sin(t*1.1)':y='28+4*sin(t*2.3)',noise=alls=6:allf=t`;
    lay(`[room][person]${sway}`, `overlay=${CORNERS[webcam]}`);
  }
  if (timer) lay(TIMER, `overlay=${CORNERS[timer]}`);
  // Frames are picked, not retimed, so that the truth of their moments stays true.
  const pick = `select='gt(floor(n*${framesPerSecond}/30),floor((n-1)*${framesPerSecond}/30))'`;
  const finish = [pick, isPadded && 'fps=30', width && `scale=${width}:-2`, 'format=yuv420p'];
  graph.push(`[v${layers}]${finish.filter(Boolean).join()}`);

  const pictures = webcam ? [room, person] : [];
  const args = [
    ['-v', 'error', '-y', '-i', 'recording.mp4'],
    pictures.flatMap((file) => ['-loop', '1', '-framerate', '30', '-i', file]),
    ['-filter_complex', graph.join(';'), '-vsync', 'vfr'],
    ['-c:v', 'libx264', '-preset', 'veryfast', '-b:v', `${kilobits}k`, 'vendor.mp4'],
  ];
  execFileSync('ffmpeg', args.flat(), { cwd: folder, stdio: 'inherit' });
  fs.renameSync(path.join(folder, 'vendor.mp4'), path.join(folder, 'recording.mp4'));
  fs.rmSync(path.join(folder, 'dots.txt'), { force: true });
}
