import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { importTrace } from '../../electron/backend/import/import-trace.ts';
import { previewTrace } from '../../electron/backend/import/preview-trace.ts';
import { loadTrace } from '../../electron/backend/import/trace-file.ts';
import type { ReadOptions } from '../../shared/traces/read-options.ts';

export type Content = string | Uint8Array;

export const folder = mkdtempSync(join(tmpdir(), 'ponplan-import-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Its name says nothing, since formats are told by content. */
export function fileWith(content: Content, name = 'data') {
  const path = join(folder, name);
  writeFileSync(path, content);
  return path;
}

export const preview = (content: Content, options: ReadOptions = {}) => previewTrace(fileWith(content), options);

export async function summarise(content: Content, options: ReadOptions = {}) {
  const { summary, questions } = await preview(content, options);
  if (!summary) throw new Error(`It asked: ${questions[0].question}`);
  return summary;
}

export async function questionOf(content: Content, options: ReadOptions = {}) {
  return (await preview(content, options)).questions[0]?.option;
}

export async function store(content: Content, options: ReadOptions = {}) {
  const path = join(folder, 'stored');
  const { id, summary } = await importTrace(fileWith(content), options, path);
  return { id, summary, path, trace: loadTrace(path) };
}

export const lines = (...rows: string[]) => `${rows.join('\n')}\n`;

/** 14 March 2026, 22:00 UTC. */
export const START_S = Date.UTC(2026, 2, 14, 22) / 1000;

/** The bytes of these rates in Mb/s, for five minutes each. */
export const fiveMinutesOf = (...mbps: number[]) => mbps.reduce((sum, rate) => sum + rate * 37_500_000, 0);
