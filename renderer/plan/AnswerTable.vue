<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed } from 'vue';
import type { TextTable } from '../../shared/planning/tables.ts';
import { STATUS_LABELS } from '../../shared/planning/wording.ts';
import { toCsv } from '../../shared/report/csv.ts';
import DataTable from '../components/DataTable.vue';
import { attempt } from '../components/feedback.ts';
import IconButton from '../components/IconButton.vue';
import PanelCard from '../components/PanelCard.vue';
import StatusTag from '../components/StatusTag.vue';
import type { Column } from '../components/table.ts';
import type { Tone } from '../components/tone.ts';
import { saveFile } from '../host/index.ts';
import { STATUS_TONES } from './tones.ts';

const props = defineProps<{ title: string; table: TextTable; highlightedRow?: number }>();

const TONES_BY_LABEL: Record<string, Tone> = {
  [STATUS_LABELS.pass]: STATUS_TONES.pass,
  [STATUS_LABELS.fail]: STATUS_TONES.fail,
  [STATUS_LABELS.uncertain]: STATUS_TONES.uncertain,
};

const columns = computed(() =>
  props.table.head.map((title, index): Column<string[]> => ({ key: title, title, text: (row) => row[index] })),
);
const resultOf = (row: string[]): string => row[props.table.head.indexOf('Result')];

function exportCsv(): Promise<unknown> {
  const bytes = toCsv(props.table.head, props.table.rows);
  return attempt(() => saveFile({ name: `${props.title.replace(/\W+/g, '-')}.csv`, bytes }));
}
</script>

<template>
  <PanelCard :title flush>
    <template #actions
      ><slot name="actions" /><IconButton :icon="Download" :label="`Save ${title} as CSV`" @click="exportCsv"
    /></template>
    <DataTable
      :label="title"
      :columns
      :rows="table.rows"
      :is-selected="(row) => row === table.rows[highlightedRow ?? -1]"
    >
      <template #Result="{ row }">
        <StatusTag :tone="TONES_BY_LABEL[resultOf(row)]">{{ resultOf(row) }}</StatusTag>
      </template>
    </DataTable>
  </PanelCard>
</template>
