<script setup lang="ts">
import { ChartGantt } from '@lucide/vue';
import { computed } from 'vue';
import EmptyState from '../components/EmptyState.vue';
import PanelCard from '../components/PanelCard.vue';
import GanttCard from './GanttCard.vue';
import GrantTable from './GrantTable.vue';
import { useInspectorStore } from './inspector-store.ts';
import ScheduleTable from './ScheduleTable.vue';
import type { SolvedCycle } from './use-solutions.ts';

const props = defineProps<SolvedCycle>();

const inspector = useInspectorStore();
const drawn = computed(() => props.outputs.filter(({ scheduler }) => inspector.drawnIds.includes(scheduler)));
</script>

<template>
  <div class="stack">
    <GanttCard v-if="drawn.length > 0" :cycle :outputs="drawn" />
    <PanelCard v-else>
      <EmptyState :icon="ChartGantt" title="Nothing is drawn" text="Tick a scheduler in the table below." />
    </PanelCard>
    <ScheduleTable v-model:drawn-ids="inspector.drawnIds" :cycle :outputs />
    <GrantTable :cycle :outputs />
  </div>
</template>
