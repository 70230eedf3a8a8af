import { Hono } from 'hono';
import { REPORT_FILE } from '../../shared/export/options.ts';
import type { Session } from './api/session.ts';
import { sendFile } from './send-file.ts';

/** The sandbox gives the report its own origin, so it has none of the app's permissions. */
const REPORT_POLICY = [
  'sandbox',
  "default-src 'none'",
  "style-src 'unsafe-inline'",
  'img-src data:',
  'font-src data:',
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

export const EXPORTED_PAGES_PATH = '/api/exported';

/** Opens the report at an address under which its links to other files of the export work. */
export function reportRoute(session: Session): Hono {
  return new Hono().get('/:exportId', (context) => {
    const key = session.exports.readingKeyOf(context.req.param('exportId'));
    return context.redirect(`${EXPORTED_PAGES_PATH}/${key}/${REPORT_FILE}`);
  });
}

/**
 * A link in the sandbox is followed without the app's cookie, so this route is outside the guard.
 * Its secret is the key in the address, which opens only the HTML files of one export.
 */
export function exportedPagesRoute(session: Session, portOf: () => number): Hono {
  return new Hono().get('/:key/:file{.+}', (context) => {
    context.header('Content-Security-Policy', REPORT_POLICY);
    context.header('X-Content-Type-Options', 'nosniff');
    context.header('Referrer-Policy', 'no-referrer');
    if (context.req.header('host') !== `127.0.0.1:${portOf()}`)
      return context.text('This request did not come from Unscroll.', 403);
    const { key, file } = context.req.param();
    const found = session.exports.htmlFileOf(key, file);
    if (found) return sendFile(context, found);
    return context.text('This file is not in the export. Export again, and open the report.', 404);
  });
}
