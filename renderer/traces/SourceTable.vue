<script setup lang="ts">
import { computed } from 'vue';
import { formatBytes, formatPercent } from '../../shared/format.ts';
import { sourceMatcher } from '../../shared/traces/sources.ts';
import type { TraceSummary } from '../../shared/traces/trace.ts';
import DataTable from '../components/DataTable.vue';
import PanelCard from '../components/PanelCard.vue';
import type { Column } from '../components/table.ts';

type Source = TraceSummary['topSources'][number];

/** With `onChoose`, each source has a box to tick. No choice means all. */
const props = defineProps<{
  summary: Pick<TraceSummary, 'topSources' | 'bytes'>;
  chosen?: string[];
  onChoose?: (sources: string[] | undefined) => void;
}>();

const isChosen = computed(() => sourceMatcher(props.chosen ?? []));

const columns: Column<Source>[] = [
  { key: 'name', title: 'Source', sortBy: ({ name }) => name },
  {
    key: 'bytes',
    title: 'Volume',
    align: 'right',
    width: 90,
    text: ({ bytes }) => formatBytes(bytes),
    sortBy: ({ bytes }) => bytes,
  },
  {
    key: 'share',
    title: 'Share',
    align: 'right',
    width: 80,
    text: ({ bytes }) => formatPercent(bytes / props.summary.bytes, 2),
  },
];

function toggle(name: string): void {
  const chosen = props.chosen ?? [];
  // Taking one address out of a prefix leaves the others of it, by name.
  const covering = chosen.filter((pattern) => sourceMatcher([pattern])(name));
  const rest = props.summary.topSources.map((source) => source.name).filter(sourceMatcher(covering));
  const next =
    covering.length > 0
      ? [...chosen, ...rest].filter((each) => each !== name && !covering.includes(each))
      : [...chosen, name];
  props.onChoose?.(next.length > 0 ? next : undefined);
}
</script>

<template>
  <PanelCard title="Largest sources" :subtitle="onChoose && 'Tick the upstream ones, or none for all.'" flush>
    <DataTable label="Largest sources" :columns :rows="summary.topSources" :max-height="205" :row-height="32">
      <template #name="{ row }">
        <label v-if="onChoose" class="row">
          <input type="checkbox" :checked="isChosen(row.name)" @change="toggle(row.name)" />
          <span class="truncate" :title="row.name">{{ row.name }}</span>
        </label>
        <div v-else class="truncate" :title="row.name">{{ row.name }}</div>
      </template>
    </DataTable>
  </PanelCard>
</template>

<style scoped>
input {
  margin: 0;
}
</style>
