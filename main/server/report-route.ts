import { Hono } from 'hono';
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

export function reportRoute(session: Session): Hono {
  return new Hono().get('/:exportId', (context) => {
    context.header('Content-Security-Policy', REPORT_POLICY);
    return sendFile(context, session.exports.pathOf(context.req.param('exportId'), 'report'));
  });
}
