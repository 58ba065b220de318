import { MessageChannelMain, type MessagePortMain, utilityProcess, type WebContents } from 'electron';
import type { FileHandle } from '../../shared/api/records.ts';
import { backendArguments } from '../backend/process-protocol.ts';
import { BackendSupervisor } from '../backend/supervisor.ts';
import { PATHS } from '../paths.ts';
import { CHANNELS } from './channels.ts';

/** Runs the backend in a utility process, and keeps the page connected to it through reloads and restarts. */
export class BackendLink {
  readonly #supervisor: BackendSupervisor<MessagePortMain>;
  #page: WebContents | null = null;

  constructor(dataDir: string) {
    this.#supervisor = new BackendSupervisor({
      spawn: () =>
        utilityProcess.fork(PATHS.backend, backendArguments(dataDir), { serviceName: 'PON Planner backend' }),
      onStatus: () => this.#tellPage(),
    });
  }

  start(): Promise<void> {
    return this.#supervisor.start();
  }

  connect(page: WebContents): void {
    this.#page = page;
    this.#tellPage();
  }

  shareFile(path: string): Promise<FileHandle | null> {
    return this.#supervisor.shareFile(path);
  }

  close(): Promise<void> {
    return this.#supervisor.close();
  }

  #tellPage(): void {
    const { status } = this.#supervisor;
    if (!status || !this.#page || this.#page.isDestroyed() || this.#page.isCrashed()) return;
    if (status.state !== 'connected') return this.#page.send(CHANNELS.backendDown, status);
    const { port1, port2 } = new MessageChannelMain();
    this.#supervisor.post({ type: 'connect-port' }, [port1]);
    this.#page.postMessage(CHANNELS.port, null, [port2]);
  }
}
