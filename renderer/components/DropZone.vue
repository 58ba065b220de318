<script setup lang="ts">
import { Upload } from '@lucide/vue';
import { useDropZone, useFileDialog } from '@vueuse/core';
import { useTemplateRef } from 'vue';

const props = defineProps<{ title: string; text?: string; accept?: string }>();
const emit = defineEmits<{ files: [files: File[]] }>();

function hand(files: Iterable<File> | null): void {
  const list = [...(files ?? [])];
  if (list.length > 0) emit('files', list);
}

const { isOverDropZone } = useDropZone(useTemplateRef('zone'), hand);
const dialog = useFileDialog({ accept: props.accept, multiple: false, reset: true });
dialog.onChange(hand);
</script>

<template>
  <button ref="zone" type="button" class="zone" :class="{ over: isOverDropZone }" data-drop-zone @click="dialog.open()">
    <Upload :size="20" aria-hidden="true" />
    <strong>{{ title }}</strong>
    <span v-if="text" class="muted small">{{ text }}</span>
  </button>
</template>

<style scoped>
.zone {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 3px;
  width: 100%;
  padding: 18px;
  border: 1px dashed var(--border-strong);
  border-radius: var(--radius);
  background: var(--surface-2);
  text-align: center;
}

.zone:hover,
.zone.over {
  border-color: var(--accent);
  background: var(--accent-soft);
}

svg {
  color: var(--accent);
}
</style>
