import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { StoredTrace } from '../../shared/traces/trace.ts';
import { attempt } from '../components/feedback.ts';
import { call, onReconnect } from '../host/index.ts';

/** The trace library. It loads itself when it is first used. */
export const useTracesStore = defineStore('traces', () => {
  const traces = shallowRef<StoredTrace[]>([]);

  async function reload(): Promise<void> {
    traces.value = await call('traces/list');
  }

  function find(id: string | undefined): StoredTrace | undefined {
    return traces.value.find((trace) => trace.id === id);
  }

  async function rename(id: string, name: string): Promise<void> {
    await call('traces/rename', { id, name });
    await reload();
  }

  async function remove(id: string): Promise<void> {
    await call('traces/delete', { id });
    await reload();
  }

  void attempt(reload);
  onReconnect(() => attempt(reload));

  return { traces, reload, find, rename, remove };
});
