<script setup lang="ts">
import { Download } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { computed } from 'vue';
import { OVERLOADED } from '../../shared/charts/measures.ts';
import { toCsv } from '../../shared/report/csv.ts';
import { holdsFigures, type ResultTable } from '../../shared/report/table-columns.ts';
import DataTable from '../components/DataTable.vue';
import { attempt } from '../components/feedback.ts';
import PanelCard from '../components/PanelCard.vue';
import StatusTag from '../components/StatusTag.vue';
import type { Column } from '../components/table.ts';
import { saveFile } from '../host/index.ts';

const props = defineProps<{ title: string; subtitle?: string; table: ResultTable; fileName: string; empty?: string }>();

/** Of a longer table only the rows in view are drawn. */
const MOST_DRAWN_ROWS = 120;
const ROW_HEIGHT = 33;

const columns = computed(() =>
  holdsFigures(props.table).map((isFigure, index): Column<string[]> => ({
    key: `column${index}`,
    title: props.table.head[index],
    align: isFigure ? 'right' : 'left',
  })),
);

async function exportCsv(): Promise<void> {
  await saveFile({ name: `${props.fileName}.csv`, bytes: toCsv(props.table.csv.head, props.table.csv.rows) });
}
</script>

<template>
  <PanelCard :title :subtitle flush>
    <template #actions>
      <NButton
        size="small"
        :aria-label="`Export ${title} as CSV`"
        :disabled="table.rows.length === 0"
        @click="attempt(exportCsv)"
      >
        <template #icon><Download :size="14" /></template>
        CSV
      </NButton>
    </template>
    <DataTable
      :label="title"
      :columns
      :rows="table.rows"
      :empty
      :max-height="440"
      :row-height="table.rows.length > MOST_DRAWN_ROWS ? ROW_HEIGHT : undefined"
    >
      <template v-for="({ key, align }, column) in columns" :key #[key]="{ row }">
        <StatusTag v-if="column > 0 && row[column] === OVERLOADED" tone="danger">{{ OVERLOADED }}</StatusTag>
        <span v-else-if="align === 'right'" class="numeric">{{ row[column] }}</span>
        <bdi v-else class="truncate words" :title="row[column]">{{ row[column] }}</bdi>
      </template>
    </DataTable>
  </PanelCard>
</template>

<style scoped>
.words {
  display: inline-block;
  max-width: min(100%, 280px);
  vertical-align: bottom;
}
</style>
