import { spawn } from 'node:child_process';
import readline from 'node:readline';
import { fileError } from '../../../shared/common/errors.ts';
import { forOtherPrograms } from '../../system/files/long-path.ts';
import { statFile } from '../../system/files/read-file.ts';
import { locateFfmpeg } from './locate-ffmpeg.ts';

/** Playlists and other formats that point to further files or addresses are left out. */
const INPUT_GUARDS = [
  ['-protocol_whitelist', 'file'],
  ['-format_whitelist', 'mov,mp4,matroska,webm,avi,asf,mpegts,mpeg,flv,ogg'],
].flat();
const LOG_LINES_KEPT = 80;
/** The name of an output that goes to `sideDescriptor`. */
export const SIDE_OUTPUT = 'pipe:3';

const running = new Set<{ kill(signal: 'SIGKILL'): unknown }>();
process.on('exit', () => running.forEach((child) => child.kill('SIGKILL')));

/** With the prefix, ffmpeg cannot mistake a file name for an option or a protocol. */
export function asUrl(file: string): string {
  return `file:${forOtherPrograms(file)}`;
}

/** The log without file names and metadata, which could contain words that look like errors. */
export function errorLinesIn(log: string, ...files: string[]): string {
  const lines = log.split(/\r?\n/).filter((line) => !/^(\s|Input #|Output #)/.test(line));
  return files.reduce((text, file) => text.replaceAll(asUrl(file), 'the file'), lines.join('\n'));
}

function explainFailure(file: string, log: string): Error {
  if (/No space left/i.test(log))
    return fileError(file, 'the disk filled up.', 'Free some space and try again.');
  if (/moov atom not found/.test(log)) {
    return fileError(
      file,
      'the video is cut off: its index is missing.',
      'Copy or export it again.',
    );
  }
  if (
    /not on whitelist|Invalid data found|matches no streams|does not contain any stream/.test(log)
  ) {
    return fileError(
      file,
      'this is not a video that can be read.',
      'Choose an MP4, MKV, WebM, MOV, AVI or WMV file.',
    );
  }
  const lastLine = log.trim().split('\n').at(-1) || 'it stopped without a message';
  return fileError(
    file,
    `ffmpeg failed (${lastLine}).`,
    'Check that the video plays, or convert it to MP4.',
  );
}

export interface PipeRequest {
  file: string;
  inputOptions?: string[];
  outputOptions: string[];
  /** An open file of our own making, which is read in place of `file`. */
  inputDescriptor?: number;
  /** An open file that takes the output in place of `onData`. */
  outputDescriptor?: number;
  /** An open file for a further output. */
  sideDescriptor?: number;
  onData(chunk: Buffer): void;
  /** Asked after each chunk. True ends the reading early. */
  hasEnough?(): boolean;
  /** Return true for a line that was expected, to keep it out of the log. */
  onLogLine?(line: string): boolean;
}

/**
 * Streams ffmpeg's output and returns its log. This bypasses fluent-ffmpeg, which runs ffmpeg
 * three more times before each process's first command.
 */
export async function pipeFromFfmpeg(request: PipeRequest): Promise<string> {
  const { file, inputOptions = [], outputOptions, inputDescriptor, sideDescriptor } = request;
  statFile(file);
  const input =
    inputDescriptor === undefined
      ? [...INPUT_GUARDS, ...inputOptions, '-i', asUrl(file)]
      : ['-protocol_whitelist', 'pipe', ...inputOptions, '-i', 'pipe:0'];
  const side = sideDescriptor === undefined ? [] : [sideDescriptor];
  const output = request.outputDescriptor ?? 'pipe';
  const child = spawn(
    locateFfmpeg().path,
    ['-hide_banner', '-nostdin', '-nostats', ...input, ...outputOptions, 'pipe:1'],
    { stdio: [inputDescriptor ?? 'ignore', output, 'pipe', ...side], windowsHide: true },
  );
  running.add(child);
  const exit = new Promise((resolve) => child.on('close', resolve).on('error', resolve));
  const log: string[] = [];
  readline.createInterface({ input: child.stderr! }).on('line', (line) => {
    if (request.onLogLine?.(line)) return;
    // The start describes the file and the end says what went wrong.
    if (log.push(line) > LOG_LINES_KEPT) log.splice(LOG_LINES_KEPT - 20, 1);
  });
  try {
    for await (const chunk of child.stdout ?? []) {
      request.onData(chunk as Buffer);
      if (request.hasEnough?.()) return log.join('\n');
    }
    if ((await exit) !== 0) throw explainFailure(file, errorLinesIn(log.join('\n'), file));
    return log.join('\n');
  } finally {
    child.kill('SIGKILL');
    running.delete(child);
  }
}

function formatVersion(log: string): number {
  return Number(/Lavf(\d+)/.exec(log)?.[1] ?? Infinity);
}

/** "Every frame once, at its own time". The option's name changed in ffmpeg 5.1. */
export function keepFrameTimes(log: string): string[] {
  return [formatVersion(log) >= 60 ? '-fps_mode' : '-vsync', 'passthrough'];
}

/** The filter that logs each frame's time. Old builds cannot leave out its slow checksums. */
export function logFrameTimes(log: string): string {
  return formatVersion(log) >= 59 ? 'showinfo=checksum=0' : 'showinfo';
}

export interface TranscodeRequest {
  file: string;
  output: string;
  inputOptions?: string[];
  outputOptions: string[];
  /** Filter scripts name their files relative to this folder. */
  folder?: string;
  onTime?(doneMs: number): void;
}

export async function transcode(request: TranscodeRequest): Promise<void> {
  const { default: ffmpeg } = await import('fluent-ffmpeg');
  const { file, inputOptions = [] } = request;
  statFile(file);
  const command = ffmpeg({ cwd: request.folder })
    .setFfmpegPath(locateFfmpeg().path)
    .input(asUrl(file))
    .inputOptions(...INPUT_GUARDS, ...inputOptions)
    .outputOptions(...request.outputOptions, '-y')
    .output(asUrl(request.output));
  running.add(command);
  await new Promise<void>((resolve, reject) => {
    command
      .on('progress', ({ timemark }) => {
        const seconds = timemark.split(':').reduce((total, part) => total * 60 + Number(part), 0);
        if (seconds >= 0) request.onTime?.(seconds * 1000);
      })
      .on('error', (error, _, log) =>
        reject(explainFailure(file, errorLinesIn(log || error.message, file, request.output))),
      )
      .on('end', () => resolve())
      .run();
  }).finally(() => running.delete(command));
}
