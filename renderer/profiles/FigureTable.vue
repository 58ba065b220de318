<script setup lang="ts">
import { type Figure, figuresOf, formatFigure, sourceOf, STATUS_LABELS } from '../../shared/hardware/figures.ts';
import type { FigureSource, Profile } from '../../shared/hardware/profile.ts';
import DataTable from '../components/DataTable.vue';
import StatusTag from '../components/StatusTag.vue';
import type { Column } from '../components/table.ts';

const props = defineProps<{ profile: Profile }>();

const TONES = {
  sourced: 'success',
  calculated: 'success',
  choice: 'neutral',
  unconfirmed: 'warning',
  user: 'info',
} as const;

const columns: Column<Figure>[] = [
  { key: 'label', title: 'Figure', width: 150 },
  { key: 'value', title: 'Value', align: 'right', width: 130, text: (figure) => formatFigure(props.profile, figure) },
  { key: 'status', title: 'Standing', width: 130 },
  { key: 'source', title: 'Source' },
];

const source = ({ name }: Figure): FigureSource => sourceOf(props.profile, name);
</script>

<template>
  <DataTable :label="`Figures of ${profile.name}`" :columns :rows="figuresOf(profile)" :row-key="(row) => row.name">
    <template #label="{ row }">
      <span :title="row.help">{{ row.label }}</span>
    </template>
    <template #status="{ row }">
      <StatusTag :tone="TONES[source(row).status]">{{ STATUS_LABELS[source(row).status] }}</StatusTag>
    </template>
    <template #source="{ row }">
      <p class="citation muted small">{{ source(row).citation }}</p>
    </template>
  </DataTable>
</template>

<style scoped>
.citation {
  overflow-wrap: anywhere;
  white-space: normal;
}
</style>
