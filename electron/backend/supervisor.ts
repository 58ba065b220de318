import type { FileHandle } from '../../shared/api/records.ts';
import type { BackendStatus } from '../../shared/api/wire.ts';
import { fromErrorData } from '../../shared/errors.ts';
import type { FromBackend, Relayed, ToBackend } from './process-protocol.ts';

/** More deaths than this within the window mean that starting it again is of no use. */
export const MAX_RESTARTS = 5;
const RESTART_WINDOW_MS = 60_000;
const CLOSE_TIMEOUT_MS = 3000;

/** The backend process, as Electron's `UtilityProcess` has it. `Port` is what can be sent along with a message. */
export interface BackendProcess<Port> {
  postMessage(message: ToBackend, ports?: Port[]): void;
  on(event: 'message', listener: (message: FromBackend) => void): unknown;
  on(event: 'exit', listener: () => void): unknown;
  kill(): unknown;
}

export interface SupervisorOptions<Port> {
  spawn(): BackendProcess<Port>;
  /** After `connected`, every page needs a new connection. */
  onStatus(status: BackendStatus): void;
  onRelayed?(message: Relayed): void;
}

/** Keeps the backend process running for a host. */
export class BackendSupervisor<Port = never> {
  /** `null` until the first start has succeeded or failed. */
  status: BackendStatus | null = null;
  readonly #options: SupervisorOptions<Port>;
  readonly #firstStart = Promise.withResolvers<undefined>();
  readonly #fileRequests = new Map<number, (file: FileHandle | null) => void>();
  #child: BackendProcess<Port> | null = null;
  #exited: Promise<void> = Promise.resolve();
  #deathTimesMs: number[] = [];
  #lastRequestId = 0;
  #closing = false;

  constructor(options: SupervisorOptions<Port>) {
    this.#options = options;
  }

  /** Rejects, with a `StorageError` if the data folder is the cause, when the backend cannot be started. */
  start(): Promise<void> {
    this.#spawn();
    return this.#firstStart.promise;
  }

  /** Dropped while the backend is down. */
  post(message: ToBackend, ports?: Port[]): void {
    if (this.status?.state === 'connected') this.#child?.postMessage(message, ports);
  }

  /** Lets the backend read a file that the user chose. `null` if the backend is down. */
  async shareFile(path: string): Promise<FileHandle | null> {
    if (this.status?.state !== 'connected') return null;
    const requestId = ++this.#lastRequestId;
    return new Promise((resolve) => {
      this.#fileRequests.set(requestId, resolve);
      this.post({ type: 'share-file', requestId, path });
    });
  }

  /** Lets the backend finish its writes, and ends it if it takes too long. */
  async close(): Promise<void> {
    this.#closing = true;
    if (this.status?.state === 'connected') this.post({ type: 'close' });
    else this.#child?.kill();
    const timer = setTimeout(() => this.#child?.kill(), CLOSE_TIMEOUT_MS);
    await this.#exited;
    clearTimeout(timer);
  }

  #spawn(): void {
    const child = this.#options.spawn();
    this.#child = child;
    child.on('message', (message) => {
      if (child === this.#child) this.#receive(message);
    });
    this.#exited = new Promise((resolve) => {
      child.on('exit', () => {
        resolve();
        this.#onExit();
      });
    });
  }

  #receive(message: FromBackend): void {
    switch (message.type) {
      case 'ready':
        this.#setStatus({ state: 'connected' });
        return this.#firstStart.resolve(undefined);
      case 'failed':
        this.#giveUp(fromErrorData(message.error));
        this.#child?.kill();
        return;
      case 'relay':
        return this.#options.onRelayed?.(message);
      case 'file-shared':
        this.#fileRequests.get(message.requestId)?.(message.file);
        this.#fileRequests.delete(message.requestId);
    }
  }

  #onExit(): void {
    this.#child = null;
    for (const resolve of this.#fileRequests.values()) resolve(null);
    this.#fileRequests.clear();
    if (this.#closing || this.status?.state === 'stopped') return;

    const nowMs = performance.now();
    this.#deathTimesMs = [...this.#deathTimesMs.filter((timeMs) => nowMs - timeMs < RESTART_WINDOW_MS), nowMs];
    if (this.#deathTimesMs.length > MAX_RESTARTS) {
      return this.#giveUp(new Error('The backend keeps stopping. Your saved work is safe. Start PON Planner again.'));
    }
    this.#setStatus({ state: 'restarting', reason: 'The backend stopped unexpectedly.' });
    this.#spawn();
  }

  #giveUp(error: Error): void {
    this.#setStatus({ state: 'stopped', reason: error.message });
    this.#firstStart.reject(error);
  }

  #setStatus(status: BackendStatus): void {
    this.status = status;
    this.#options.onStatus(status);
  }
}
