import { timingSafeEqual } from 'node:crypto';
import type { IncomingHttpHeaders } from 'node:http';

export const LOOPBACK = '127.0.0.1';

export interface HostIdentity {
  port: number;
  secret: string;
}

function isSecret(given: string, secret: string): boolean {
  const [a, b] = [Buffer.from(given), Buffer.from(secret)];
  return a.length === b.length && timingSafeEqual(a, b);
}

/**
 * The path that a request asks for within the app, or `null` if it is refused.
 *
 * The secret is the first step of every path. The page's relative links then carry it by themselves and a reload keeps
 * it, and unlike a cookie it is never sent to other servers on the same machine.
 */
export function admittedPath(
  { url = '', headers }: { url?: string; headers: IncomingHttpHeaders },
  { port, secret }: HostIdentity,
): string | null {
  const own = [LOOPBACK, 'localhost'].map((name) => new URL(`http://${name}:${port}`));
  // Any other name has been pointed at this machine by someone else's DNS.
  const addressed = own.find(({ host }) => host === headers.host);
  if (!addressed) return null;
  // A browser leaves the origin out only when it loads a page or a file, never when it opens a socket.
  const mayOmitOrigin = headers.upgrade === undefined;
  if (headers.origin === undefined ? !mayOmitOrigin : headers.origin !== addressed.origin) return null;
  const [, given = '', path = ''] = /^\/([^/?]*)([^?]*)/.exec(url) ?? [];
  return isSecret(given, secret) ? path : null;
}
