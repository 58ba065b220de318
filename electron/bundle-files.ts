import { extname, join } from 'node:path';

const MIME_TYPES = new Map([
  ['.html', 'text/html; charset=utf-8'],
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.ico', 'image/x-icon'],
  ['.woff2', 'font/woff2'],
]);

/**
 * The names that the bundler gives. None starts with a dot or holds a backslash, colon or percent sign,
 * so no spelling of `..`, a drive or a stream can lead out of the bundle on any system.
 */
const BUNDLED_NAME = /^[\w-][\w.-]*$/;

export interface BundleFile {
  path: string;
  mimeType: string;
}

/** The file that a URL's path names, or `null` if it is not one that the bundle could hold. */
export function resolveBundleFile(bundleDir: string, urlPath: string): BundleFile | null {
  const [root, ...names] = (urlPath === '/' ? '/index.html' : urlPath).split('/');
  if (root !== '' || !names.every((name) => BUNDLED_NAME.test(name))) return null;
  const path = join(bundleDir, ...names);
  const mimeType = MIME_TYPES.get(extname(path));
  return mimeType ? { path, mimeType } : null;
}
