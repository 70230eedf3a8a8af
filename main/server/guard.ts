import { timingSafeEqual } from 'node:crypto';
import type { Context, MiddlewareHandler } from 'hono';
import { getCookie, setCookie } from 'hono/cookie';

const POLICY = [
  "default-src 'self'",
  "img-src 'self' blob: data:",
  // The dialog library locks scrolling with a style element.
  "style-src 'self' 'unsafe-inline'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

function matchesToken(given: string | undefined, token: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(token)];
  return a.length === b.length && timingSafeEqual(a, b);
}

function isCrossOrigin(context: Context, host: string): boolean {
  const origin = context.req.header('origin');
  // Images and videos are requested without an Origin, and cookies ignore the port.
  const isEmbedded =
    ['same-site', 'cross-site'].includes(context.req.header('sec-fetch-site') ?? '') &&
    context.req.path !== '/';
  return (
    context.req.header('host') !== host ||
    (origin !== undefined && origin !== `http://${host}`) ||
    isEmbedded
  );
}

/** Any program or web page can reach the port. A request must have this launch's token. */
export function guard(token: string, portOf: () => number): MiddlewareHandler {
  return async (context, next) => {
    const cookie = `unscroll-${portOf()}`;
    context.header('Content-Security-Policy', POLICY);
    context.header('X-Content-Type-Options', 'nosniff');
    context.header('Referrer-Policy', 'no-referrer');
    if (isCrossOrigin(context, `127.0.0.1:${portOf()}`))
      return context.text('This request did not come from Unscroll.', 403);

    // A video element cannot send headers, so the token moves from the address to a cookie.
    if (matchesToken(context.req.query('token'), token)) {
      setCookie(context, cookie, token, { httpOnly: true, sameSite: 'Strict', path: '/' });
    } else if (!matchesToken(getCookie(context, cookie), token)) {
      return context.text('Open the full address that Unscroll printed, with its token.', 401);
    }
    return next();
  };
}
