import { type ChildProcess, fork } from 'node:child_process';
import { EventEmitter } from 'node:events';
import type { MessagePort } from 'node:worker_threads';

const parentPortUrl = new URL('parent-port.mjs', import.meta.url).href;

/** A real child process with the face of Electron's UtilityProcess. Ports are relayed over its IPC channel. */
export class UtilityProcess extends EventEmitter {
  child: ChildProcess;
  ports: MessagePort[] = [];

  constructor(modulePath: string, args: string[]) {
    super();
    this.child = fork(modulePath, args, { execArgv: ['--import', parentPortUrl], serialization: 'advanced' });
    this.child.on('message', ({ portId, data }: { portId?: number; data: unknown }) => {
      if (portId) this.ports[portId - 1].postMessage(data);
      else this.emit('message', data);
    });
    this.child.on('exit', (code) => {
      for (const port of this.ports) port.close();
      this.emit('exit', code);
    });
  }

  postMessage(data: unknown, ports: MessagePort[] = []) {
    const newPortIds = ports.map((port) => {
      const portId = this.ports.push(port);
      port.on('message', (message) => this.send({ portId, data: message }));
      port.on('close', () => this.send({ portId, closed: true }));
      return portId;
    });
    this.send({ data, newPortIds });
  }

  kill() {
    return this.child.kill();
  }

  private send(message: object) {
    // Electron drops what is sent to a process that has gone.
    this.child.send(message, () => {});
  }
}
