import { readFile } from 'node:fs/promises';
import { protocol, session } from 'electron';
import { resolveBundleFile } from '../bundle-files.ts';
import { SECURITY_HEADERS } from '../csp.ts';
import { PATHS } from '../paths.ts';
import { APP_SCHEME, isAppUrl, mayRequest } from './security.ts';

/** Must be called before the app is ready. */
export function registerAppScheme(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: APP_SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true } },
  ]);
}

async function serveBundle({ url }: Request): Promise<Response> {
  const file = isAppUrl(url) ? resolveBundleFile(PATHS.renderer, new URL(url).pathname) : null;
  const body = file && (await readFile(file.path).catch(() => null));
  if (!file || !body) return new Response('Not found', { status: 404, headers: SECURITY_HEADERS });
  return new Response(body, { headers: { ...SECURITY_HEADERS, 'Content-Type': file.mimeType } });
}

/** Serves the bundle, and shuts off the network and the permissions that Electron grants by default. */
export function setUpSession(): void {
  protocol.handle(APP_SCHEME, serveBundle);
  const { defaultSession } = session;
  defaultSession.setSpellCheckerLanguages([]);
  defaultSession.setPermissionCheckHandler(() => false);
  defaultSession.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  defaultSession.webRequest.onBeforeRequest(({ url }, answer) => answer({ cancel: !mayRequest(url) }));
}
