import { fork } from 'node:child_process';
import { backendArguments, type FromBackend } from '../backend/process-protocol.ts';
import type { BackendProcess } from '../backend/supervisor.ts';
import { PATHS } from '../paths.ts';

/** Starts the backend as a child process, in the shape that the supervisor knows from Electron. */
export function forkBackend(dataDir: string): BackendProcess<never> {
  const child = fork(PATHS.backend, backendArguments(dataDir), {
    serialization: 'advanced',
    // Whatever it prints goes to standard error, since standard output is for the address.
    stdio: ['ignore', 2, 2, 'ipc'],
  });
  // A send fails only if the child has died or never started, and `close` tells of both.
  child.on('error', () => {});
  return {
    postMessage: (message) => child.send(message),
    on: (event: string, listener: (message: FromBackend) => void) =>
      child.on(event === 'exit' ? 'close' : event, listener),
    kill: () => child.kill('SIGKILL'),
  };
}
