import { gzipSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../shared/errors.ts';
import { smallStudy, steadyCapture, traceStudy } from '../support/small-studies.ts';
import { writeTemp } from '../support/temp-dir.ts';
import { looseFiles, startBackend } from '../support/test-backend.ts';

const asJson = (bytes: Uint8Array) => JSON.parse(new TextDecoder().decode(bytes));

describe('saving', () => {
  test('lasts through a restart', async () => {
    const app = await startBackend();
    const created = await app.call('studies/create', { study: smallStudy() });
    const study = smallStudy({ name: `Robert'); DROP TABLE studies; -- 東京` });
    expect(await app.call('studies/save', { ...created, study })).toEqual({ revision: 2 });
    await app.backend.close();

    const again = await startBackend({ dataDir: app.dataDir });
    expect(await again.call('studies/get', { id: created.id })).toEqual({ id: created.id, revision: 2, study });
    expect((await again.call('studies/list'))[0]).toMatchObject({ name: study.name, onuCount: 4 });
  });

  test('never overwrites another window’s change, but may be repeated', async () => {
    const app = await startBackend();
    const created = await app.call('studies/create', { study: smallStudy() });
    const save = (name: string) => app.call('studies/save', { ...created, study: smallStudy({ name }) });
    await save('First');
    await expect(save('Second')).rejects.toThrow(/changed in another window/);
    expect(await save('First')).toEqual({ revision: 2 });
    expect((await app.call('studies/get', { id: created.id })).study.name).toBe('First');
  });

  test('refuses a broken study with the path of its field, and keeps the stored one', async () => {
    const app = await startBackend();
    const created = await app.call('studies/create', { study: smallStudy() });
    const error = await app.call('studies/save', { ...created, study: smallStudy({ durationS: -1 }) }).catch((e) => e);
    expect(error).toBeInstanceOf(InputError);
    expect(error.problems[0].path).toEqual(['durationS']);
    expect(await app.call('studies/get', { id: created.id })).toEqual(created);
  });
});

test('a check gives the offered load of each group, or the problems', async () => {
  const app = await startBackend();
  const onus = [3, 5].map((count) => ({ count, traffic: { model: 'cbr' as const, mbps: 10 } }));
  const check = (changes: object) => app.call('studies/check', { study: smallStudy(changes) });
  expect(await check({ onus })).toMatchObject({ problems: [], offeredMbpsByGroup: [30, 50] });
  expect((await check({ wavelengths: 'two' })).problems[0].path).toEqual(['wavelengths']);
  expect((await check({ profile: 'epon1g' })).problems[0].remedy).toContain('epon-1g');
  expect((await check({ dba: { sizing: 'limited', maxGrantBytes: 100 } })).problems[0].place).toContain(
    'maxGrantBytes',
  );
});

describe('one exported file', () => {
  async function exportedStudy() {
    const app = await startBackend();
    const trace = await app.importTrace(steadyCapture(500));
    const copy = await app.call('profiles/copy', { id: 'epon-1g' });
    const { profile } = await app.call('profiles/save', { profile: { ...copy.profile, agcNs: 123 } });
    const study = traceStudy({ trace: trace.id }, { name: '../North: "A"/B', profile: profile.id });
    const { id } = await app.call('studies/create', { study });
    return { app, trace, profile, study, file: await app.call('studies/export', { id }) };
  }

  test('restores the study, its profile and its trace elsewhere, and only once', async () => {
    const { trace, profile, study, file } = await exportedStudy();
    expect(file.name).toBe('North A B.study.json');

    const elsewhere = await startBackend();
    for (let time = 0; time < 2; time++) {
      const imported = await elsewhere.call('studies/import', { file: await elsewhere.upload(file.name, file.bytes) });
      expect(imported.study).toEqual(study);
    }
    expect((await elsewhere.call('profiles/list')).filter(({ builtIn }) => !builtIn)).toEqual([
      { profile, builtIn: false },
    ]);
    expect(await elsewhere.call('traces/list')).toMatchObject([
      { id: trace.id, name: 'Office', summary: trace.summary },
    ]);
    expect((await elsewhere.call('studies/check', { study })).offeredMbpsByGroup).toEqual([expect.closeTo(200)]);
  });

  test('does not overwrite a profile that has its ID and other figures', async () => {
    const { app, profile, file } = await exportedStudy();
    await app.call('profiles/save', { profile: { ...profile, agcNs: 456 } });
    const { study } = await app.call('studies/import', { file: await app.upload(file.name, file.bytes) });
    const agcOf = async (id: unknown) =>
      (await app.call('profiles/list')).find((each) => each.profile.id === id)!.profile.agcNs;
    expect([await agcOf(profile.id), await agcOf(study.profile)]).toEqual([456, 123]);
  });

  test('is refused, leaving nothing, if its trace was changed, cut off or is no trace', async () => {
    const { trace, file } = await exportedStudy();
    const app = await startBackend();
    const { data } = asJson(file.bytes).embeddedTraces[trace.id];
    for (const [spoilt, message] of [
      [gzipSync('other bytes').toString('base64'), /does not match its ID/],
      [data.slice(0, 100), /damaged or cut off/],
      ['not gzip', /damaged or cut off/],
    ] as const) {
      const document = { ...asJson(file.bytes), embeddedTraces: { [trace.id]: { name: 'x', data: spoilt } } };
      const shared = app.backend.shareFile(writeTemp('spoilt.json', document));
      const error = await app.call('studies/import', { file: shared }).catch((caught) => caught);
      expect(error.message).toMatch(message);
      expect(error.message).toMatch(/^spoilt\.json, embeddedTraces/);
    }
    expect(await app.call('studies/list')).toHaveLength(1);
    expect(looseFiles(app.dataDir)).toEqual([]);
  });

  test('is refused if its trace unpacks without end', async () => {
    const app = await startBackend();
    const id = 'a'.repeat(32);
    const bomb = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(2 ** 24)))).toString('base64');
    const document = { ...traceStudy({ trace: id }), embeddedTraces: { [id]: { name: 'Bomb', data: bomb } } };
    const file = app.backend.shareFile(writeTemp('bomb.json', document));
    await expect(app.call('studies/import', { file })).rejects.toThrow(/unpacks to more than/);
    expect(looseFiles(app.dataDir)).toEqual([]);
  });
});

test('an imported study’s file paths are never opened', async () => {
  const app = await startBackend();
  const capturePath = writeTemp('private.pcap', steadyCapture(100));
  const file = await app.upload('theirs.json', JSON.stringify(traceStudy({ file: capturePath })));
  const { id, study } = await app.call('studies/import', { file });

  const [problem] = (await app.call('studies/check', { study })).problems;
  expect(problem).toMatchObject({ path: ['onus', 0, 'traffic'], message: expect.stringContaining('private.pcap') });
  await expect(app.call('runs/start', { studyId: id, scope: 'compare' })).rejects.toThrow(/not in the library/);
  expect(asJson((await app.call('studies/export', { id })).bytes).embeddedTraces).toBeUndefined();
  expect(await app.call('traces/list')).toEqual([]);
});

test('a study from a newer version is refused', async () => {
  const app = await startBackend();
  const file = await app.upload('new.json', JSON.stringify({ ...smallStudy(), format: 2, novelty: true }));
  await expect(app.call('studies/import', { file })).rejects.toThrow(/^new\.json, format: .*newer version/);
  expect(await app.call('studies/list')).toHaveLength(1);
});
