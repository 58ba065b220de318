// Preloaded into the backend, to give it Electron's `process.parentPort` over Node's IPC channel.
import { EventEmitter } from 'node:events';

const ports = new Map();

/** Like a MessagePortMain, it holds messages back until `start()`. */
class Port extends EventEmitter {
  held = [];

  constructor(id) {
    super();
    this.id = id;
    ports.set(id, this);
  }

  postMessage(data) {
    process.send({ portId: this.id, data });
  }

  deliver(data) {
    if (this.held) this.held.push(data);
    else this.emit('message', { data, ports: [] });
  }

  start() {
    const held = this.held ?? [];
    this.held = null;
    for (const data of held) this.deliver(data);
  }
}

// Worker threads inherit the preload, but have no channel.
if (process.send) {
  process.parentPort = Object.assign(new EventEmitter(), { postMessage: (data) => process.send({ data }) });
  process.on('message', ({ portId, closed, data, newPortIds }) => {
    if (closed) ports.get(portId).emit('close');
    else if (portId) ports.get(portId).deliver(data);
    else process.parentPort.emit('message', { data, ports: newPortIds.map((id) => new Port(id)) });
  });
  process.on('disconnect', () => process.exit(0));
}
