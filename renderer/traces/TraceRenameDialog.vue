<script setup lang="ts">
import { NButton } from 'naive-ui';
import { ref } from 'vue';
import type { StoredTrace } from '../../shared/traces/trace.ts';
import AppDialog from '../components/AppDialog.vue';
import { attempt } from '../components/feedback.ts';
import TextField from '../components/TextField.vue';
import { useTracesStore } from './traces-store.ts';

const props = defineProps<{ trace: StoredTrace }>();
const emit = defineEmits<{ close: [] }>();

const library = useTracesStore();
const name = ref(props.trace.name);

async function rename(): Promise<void> {
  await library.rename(props.trace.id, name.value.trim());
  emit('close');
}
</script>

<template>
  <AppDialog show title="Rename the trace" @update:show="emit('close')" @submit="attempt(rename)">
    <TextField v-model="name" label="Name" required help="Studies that use the trace keep it." />
    <template #footer>
      <NButton @click="emit('close')">Cancel</NButton>
      <NButton type="primary" attr-type="submit">Rename</NButton>
    </template>
  </AppDialog>
</template>
