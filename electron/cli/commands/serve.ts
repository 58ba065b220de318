import type { Command } from 'commander';
import { defaultDataDir } from '../../data-dir.ts';
import { examples, wholeNumber, type GlobalOptions } from '../options.ts';
import { printJson, printLine, printWarning } from '../output.ts';

interface ServeOptions extends GlobalOptions {
  port: number;
  open: boolean;
}

async function openBrowser(address: string): Promise<void> {
  const { default: open } = await import('open');
  const warn = (): void => printWarning('No browser could be started. Open the address in one yourself.');
  await open(address).then((opener) => opener.on('error', warn).on('exit', (code) => code && warn()), warn);
}

async function serve({ dataDir = defaultDataDir(), port, open, json }: ServeOptions): Promise<void> {
  const { startWebHost } = await import('../../web/web-host.ts');
  let isServing = false;
  const host = await startWebHost({
    dataDir,
    port,
    onStatus: (status) => isServing && status.state !== 'connected' && printWarning(status.reason),
  });
  isServing = true;
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
    process.on(signal, () => void host.close().then(() => process.exit(0)));
  }
  if (json) printJson({ address: host.address });
  else printLine(host.address);
  if (process.stderr.isTTY) console.error('PON Planner is running at this address. Press Ctrl+C to stop it.');
  if (open) await openBrowser(host.address);
}

export function register(program: Command): void {
  program
    .command('serve')
    .description('open the app in a browser on this machine')
    .option('--port <n>', 'the port on 127.0.0.1; 0 picks a free one', wholeNumber(0, 65535), 0)
    .option('--no-open', 'only print the address')
    .addHelpText('after', examples('ponplan serve', 'ponplan serve --port 8080 --no-open --data-dir ./plans'))
    .action(serve);
}
