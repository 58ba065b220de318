import type { ApiEvents } from '../../shared/api/api.ts';
import type { Sent } from '../../shared/api/wire.ts';
import { withTimeLeft } from './progress.ts';
import type { JobOptions } from './workers/job-runner.ts';

export type Notify = <Name extends keyof ApiEvents>(name: Name, payload: Sent<ApiEvents[Name]>) => void;

/** One connected window, and the jobs that it is waiting for. */
export class Page {
  readonly notify: Notify;
  readonly #jobs = new Set<{ jobId: string; stopper: AbortController }>();

  constructor(notify: Notify) {
    this.notify = notify;
  }

  /** Lends `work` what it needs to report progress under `jobId` and to be cancelled by it. */
  async job<Result>(jobId: string, work: (options: JobOptions) => Promise<Result>): Promise<Result> {
    const job = { jobId, stopper: new AbortController() };
    const onProgress = withTimeLeft((progress) => this.notify('jobs/progress', { jobId, progress }));
    this.#jobs.add(job);
    try {
      return await work({ signal: job.stopper.signal, onProgress });
    } finally {
      this.#jobs.delete(job);
    }
  }

  cancelJob(jobId: string): void {
    for (const job of this.#jobs) if (job.jobId === jobId) job.stopper.abort();
  }

  cancelAllJobs(): void {
    for (const { stopper } of this.#jobs) stopper.abort();
  }
}
