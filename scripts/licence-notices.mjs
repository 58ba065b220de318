import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { rootDir } from './project.mjs';

const PACKAGE_DIR = /^.*node_modules\/(@[^/]+\/)?[^/]+/;

/** The licences of the packages that these bundled files came from, which must travel with the bundle. */
export function licenceNotices(bundledFiles) {
  const packageDirs = new Set(bundledFiles.flatMap((file) => PACKAGE_DIR.exec(file)?.[0] ?? []));
  const notices = [...packageDirs].sort().map((folder) => {
    const dir = resolve(rootDir, folder);
    const { name, version, license } = JSON.parse(readFileSync(join(dir, 'package.json'), 'utf8'));
    const texts = readdirSync(dir)
      .filter((file) => /^(licen[cs]e|notice)(\.|-|$)/i.test(file))
      .map((file) => readFileSync(join(dir, file), 'utf8').trim());
    return [`## ${name} ${version} (${license})`, ...texts].join('\n\n');
  });
  return `${notices.join('\n\n')}\n`;
}
