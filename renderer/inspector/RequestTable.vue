<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed, nextTick, ref, type ComponentPublicInstance } from 'vue';
import { shorten, wavelengthName } from '../../shared/format.ts';
import { LIMITS } from '../../shared/limits.ts';
import { LONGEST_NS, type CycleInput, type CycleRequest } from '../../shared/scheduling/cycle-file.ts';
import { NS_PER_US } from '../../shared/units.ts';
import DataTable from '../components/DataTable.vue';
import IconButton from '../components/IconButton.vue';
import NumberField from '../components/NumberField.vue';
import PanelCard from '../components/PanelCard.vue';
import ParsedField from '../components/ParsedField.vue';
import SelectField from '../components/SelectField.vue';
import type { Column } from '../components/table.ts';
import TextField from '../components/TextField.vue';
import { useInspectorStore } from './inspector-store.ts';
import { formatEligible, parseEligible, withinItsWavelengths, withNewRequest } from './typed-cycle.ts';

const cycle = defineModel<CycleInput>({ required: true });

const COLUMNS: Column<CycleRequest>[] = [
  { key: 'onu', title: 'ONU' },
  { key: 'ns', title: 'Data (µs)', width: 76 },
  { key: 'eligible', title: 'May use λ', width: 80 },
  { key: 'tunedTo', title: 'Laser on', width: 72 },
  { key: 'remove', title: '', width: 42 },
];

const inspector = useInspectorStore();
const table = ref<ComponentPublicInstance & { reveal(matches: (row: CycleRequest) => boolean): void }>();

/** The typed requests keep their wavelengths while the count is lower, as it is for a moment when 12 is typed. */
const rows = computed(() => withinItsWavelengths(cycle.value).requests);
const laserPlaces = computed(() => [
  { value: undefined, label: 'any' },
  ...Array.from({ length: cycle.value.wavelengths }, (_, value) => ({ value, label: wavelengthName(value) })),
]);

function change(index: number, changes: Partial<CycleRequest>): void {
  const { requests } = cycle.value;
  cycle.value = { ...cycle.value, requests: requests.with(index, { ...requests[index], ...changes }) };
}

function checkName(name: string, index: number): string | undefined {
  return rows.value.some(({ onu }, other) => onu === name && other !== index)
    ? 'Another ONU has this name.'
    : undefined;
}

async function add(): Promise<void> {
  cycle.value = withNewRequest(cycle.value);
  await nextTick();
  table.value?.reveal((row) => row === rows.value.at(-1));
}

function remove(index: number): void {
  const { requests } = cycle.value;
  const message = `Removed ${shorten(requests[index].onu, 40)}.`;
  inspector.replaceTyped({ ...cycle.value, requests: requests.toSpliced(index, 1) }, message);
}
</script>

<template>
  <PanelCard title="Requests" subtitle="Data time is without the guard." flush>
    <template #actions>
      <NButton size="small" :disabled="rows.length >= LIMITS.onus" @click="add">
        <template #icon><Plus :size="16" /></template>
        Add ONU
      </NButton>
    </template>
    <DataTable
      ref="table"
      class="requests"
      label="Requests"
      empty="Add an ONU to begin."
      :columns="COLUMNS"
      :rows
      :row-height="36"
      :max-height="396"
    >
      <template #onu="{ row, index }">
        <TextField
          bare
          required
          :label="`Name of ONU ${index + 1}`"
          :validate="(name) => checkName(name, index)"
          :model-value="row.onu"
          @update:model-value="change(index, { onu: $event })"
        />
      </template>
      <template #ns="{ row, index }">
        <NumberField
          bare
          required
          hide-unit
          unit="µs"
          :label="`Data time of ${row.onu}`"
          :min="0"
          :max="LONGEST_NS"
          :scale="NS_PER_US"
          :model-value="row.ns"
          @update:model-value="change(index, { ns: $event ?? 0 })"
        />
      </template>
      <template #eligible="{ row, index }">
        <ParsedField
          bare
          placeholder="all"
          :label="`Wavelengths of ${row.onu}`"
          :format="formatEligible"
          :parse="(text) => parseEligible(text, cycle.wavelengths)"
          :model-value="row.eligible"
          @update:model-value="change(index, { eligible: $event, home: undefined })"
        />
      </template>
      <template #tunedTo="{ row, index }">
        <SelectField
          bare
          :label="`Laser of ${row.onu}`"
          :options="laserPlaces"
          :model-value="row.tunedTo"
          @update:model-value="change(index, { tunedTo: $event, home: undefined })"
        />
      </template>
      <template #remove="{ row, index }">
        <IconButton :icon="Trash2" :label="`Remove ${row.onu}`" @click="remove(index)" />
      </template>
    </DataTable>
  </PanelCard>
</template>

<style scoped>
.requests {
  --cell-inset: 3px;
  --edge-inset: 8px;
}
</style>
