import { UPLOAD_CHUNK_BYTES } from '../../shared/api/wire.ts';
import { smallStudy } from '../support/small-studies.ts';
import { expect, test } from './fixture.ts';

test('a file of several chunks arrives whole, and the page still reaches the backend after a reload', async ({
  app,
}) => {
  const { page } = app;
  const fields = Object.entries(smallStudy({ name: 'Sent in pieces' })).map(
    ([key, value]) => `"${key}":${JSON.stringify(value)}`,
  );
  const path = app.file('padded.json', `{${fields.join(`,${' '.repeat(UPLOAD_CHUNK_BYTES / 3)}`)}}`);
  await app.show('studies');
  await app.choose(path, () => page.getByRole('button', { name: 'Import', exact: true }).click());
  await expect(page.getByRole('banner')).toContainText('Sent in pieces');

  await page.reload();
  await app.show('studies');
  await expect(page.getByRole('table', { name: 'Studies' })).toContainText('Sent in pieces');
});

test('a script that gets into the page does not run', async ({ app }) => {
  const blocked = await app.page.evaluate(async () => {
    const violation = new Promise<SecurityPolicyViolationEvent>((resolve) =>
      addEventListener('securitypolicyviolation', resolve),
    );
    document.head.append(Object.assign(document.createElement('script'), { text: 'document.title = "ran"' }));
    return (await violation).blockedURI;
  });
  expect(blocked).toBe('inline');
  expect(await app.page.title()).not.toBe('ran');
  await expect.poll(() => app.faults).toEqual([expect.stringContaining('Content Security Policy')]);
  app.faults.length = 0;
});
