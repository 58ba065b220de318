<script setup lang="ts">
import { computed } from 'vue';
import type { RunListing } from '../../shared/api/records.ts';
import { MAX_RUNS_SHOWN } from '../../shared/charts/curves.ts';
import { shorten } from '../../shared/format.ts';
import SelectField from '../components/SelectField.vue';
import { RUN_STATUSES, runName } from '../runs/run-status.ts';
import { useRunsStore } from '../runs/runs-store.ts';

const props = defineProps<{ shownIds: string[] }>();
const emit = defineEmits<{ add: [id: string] }>();

const runs = useRunsStore();

function labelOf(run: RunListing): string {
  const remarks = [
    ...(run.status === 'done' ? [] : [RUN_STATUSES[run.status].label]),
    ...(run.stale ? ['Inputs changed'] : []),
  ];
  return runName(run) + (remarks.length > 0 ? ` (${remarks.join(', ').toLowerCase()})` : '');
}

const own = computed(() => runs.runs.map((run) => ({ value: run.id, label: labelOf(run) })));
const addable = computed(() =>
  runs.allRuns
    .filter(({ id, status }) => status === 'done' && !props.shownIds.includes(id))
    .map((run) => ({ value: run.id, label: `${shorten(run.studyName, 40)}: ${labelOf(run)}` })),
);
</script>

<template>
  <SelectField
    class="shown"
    bare
    label="Run shown"
    :options="own"
    :model-value="runs.selectedId"
    @update:model-value="$event && runs.select($event)"
  />
  <SelectField
    class="added"
    bare
    label="Add a run"
    placeholder="Add a run…"
    :options="addable"
    :disabled="addable.length === 0 || shownIds.length >= MAX_RUNS_SHOWN"
    :model-value="undefined"
    @update:model-value="$event && emit('add', $event)"
  />
</template>

<style scoped>
.shown {
  width: 300px;
}

.added {
  width: 130px;
}
</style>
