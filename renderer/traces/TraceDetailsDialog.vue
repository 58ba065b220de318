<script setup lang="ts">
import { NButton } from 'naive-ui';
import { formatDateTime } from '../../shared/format.ts';
import type { StoredTrace } from '../../shared/traces/trace.ts';
import AppDialog from '../components/AppDialog.vue';
import SourceTable from './SourceTable.vue';
import TraceOverview from './TraceOverview.vue';

defineProps<{ trace: StoredTrace }>();
const emit = defineEmits<{ close: [] }>();
</script>

<template>
  <AppDialog show :title="trace.name" :width="900" @update:show="emit('close')" @submit="emit('close')">
    <TraceOverview :summary="trace.summary"><SourceTable :summary="trace.summary" /></TraceOverview>
    <template #footer>
      <span class="muted small truncate spacer">
        Imported from {{ trace.fileName }} on {{ formatDateTime(trace.importedAt) }}.
      </span>
      <NButton type="primary" attr-type="submit">Done</NButton>
    </template>
  </AppDialog>
</template>
