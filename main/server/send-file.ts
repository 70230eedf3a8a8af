import fs from 'node:fs';
import { Readable } from 'node:stream';
import type { Context } from 'hono';
import { getMimeType } from 'hono/utils/mime';

/** A player requests an open range after every seek. Sending all of it would delay the frame. */
const OPEN_RANGE_BYTES = 1 << 20;

/** The bytes that a Range header asks for: `a-b`, `a-` or `-n`. Null if outside the file. */
function parseRange(
  header: string | undefined,
  size: number,
): { start: number; end: number } | null | undefined {
  const [, from, to] = /^bytes=(\d*)-(\d*)$/.exec(header ?? '') ?? [];
  if (!from && !to) return undefined;
  const start = from ? Number(from) : Math.max(0, size - Number(to));
  const wantedEnd = to ? Number(to) : start + OPEN_RANGE_BYTES - 1;
  const end = from ? Math.min(wantedEnd, size - 1) : size - 1;
  return start <= end ? { start, end } : null;
}

export function sendFile(
  context: Context,
  file: string,
  { isImmutable = false, type = getMimeType(file), droppedEndBytes = 0 } = {},
): Response {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (!stats?.isFile()) return context.text('Not found.', 404);
  const size = stats.size - droppedEndBytes;
  const range = parseRange(context.req.header('range'), size);
  if (range === null) return context.body(null, 416, { 'Content-Range': `bytes */${size}` });

  context.header('Content-Type', type ?? 'application/octet-stream');
  context.header('Content-Length', String(range ? range.end - range.start + 1 : size));
  context.header('Accept-Ranges', 'bytes');
  context.header('Cache-Control', isImmutable ? 'private, max-age=86400, immutable' : 'no-store');
  if (range) context.header('Content-Range', `bytes ${range.start}-${range.end}/${size}`);
  // Cancelling the stream, as a seek does, closes the file.
  const sent = range ?? { end: Math.max(0, size - 1) };
  const stream = Readable.toWeb(fs.createReadStream(file, { ...sent, highWaterMark: 1 << 18 }));
  return context.body(stream as ReadableStream, range ? 206 : 200);
}
