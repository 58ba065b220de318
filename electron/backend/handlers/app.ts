import { VERSION } from '../../version.ts';
import type { Handlers, Services } from './handler.ts';

export function appHandlers({
  store,
  files,
  jobs,
}: Services): Handlers<'app' | 'settings' | 'files' | 'jobs' | 'cycles'> {
  return {
    'app/info': () => ({ version: VERSION, dataDir: store.dataDir }),
    'settings/get': ({ key }) => store.settings.get(key),
    'settings/set': ({ key, value }) => store.settings.set(key, value),

    'files/begin': ({ name }, page) => files.beginUpload(name, page),
    'files/append': ({ file, bytes }) => files.append(file, bytes),
    'files/release': ({ file }) => files.release(file.id),

    'jobs/cancel': ({ jobId }, page) => page.cancelJob(jobId),
    'cycles/solve': ({ jobId, ...input }, page) => page.job(jobId, (job) => jobs.run('solveCycle', input, job)),
  };
}
