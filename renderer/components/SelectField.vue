<script setup lang="ts" generic="Value">
import { computed, nextTick } from 'vue';
import type { Choice, FieldProps } from './field.ts';
import FieldFrame from './FieldFrame.vue';

const props = defineProps<
  FieldProps & { modelValue: Value; options: readonly Choice<Value>[]; default?: string; placeholder?: string }
>();
const emit = defineEmits<{ 'update:modelValue': [value: Value] }>();

const chosenIndex = computed(() => props.options.findIndex((option) => option.value === props.modelValue));

async function choose(event: Event): Promise<void> {
  const select = event.target as HTMLSelectElement;
  emit('update:modelValue', props.options[Number(select.value)].value);
  // The owner may turn the choice down, and then the list must not go on showing it.
  await nextTick();
  select.value = String(chosenIndex.value);
}
</script>

<!-- A native select, because Naive UI's has no roles and is silent to screen readers. -->
<template>
  <FieldFrame v-slot="{ control }" :label :help :bare :error :default-text="props.default">
    <select v-bind="control" :value="chosenIndex" :disabled @change="choose">
      <option v-if="chosenIndex === -1" :value="-1" disabled hidden>{{ placeholder ?? 'Choose…' }}</option>
      <option v-for="(option, index) in options" :key="index" :value="index" :disabled="option.disabled">
        {{ option.label }}
      </option>
    </select>
  </FieldFrame>
</template>

<style scoped>
select {
  appearance: none;
  width: 100%;
  height: var(--control-height);
  padding: 0 22px 0 8px;
  border: 1px solid var(--control-border, var(--border-strong));
  border-radius: var(--control-radius);
  background: url("data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 10 6'%3E%3Cpath d='M1 1l4 4 4-4' fill='none' stroke='%237d8896' stroke-width='1.5' stroke-linecap='round'/%3E%3C/svg%3E")
    right 8px center / 10px no-repeat var(--control-background, var(--surface));
  color: var(--text);
  font: inherit;
  text-overflow: ellipsis;
  cursor: pointer;
}

select:hover:enabled {
  border-color: var(--accent);
}

select:focus-visible {
  outline-offset: -1px;
}

select:disabled {
  border-color: var(--control-border, var(--border));
  color: var(--text-muted);
  cursor: not-allowed;
}

select[aria-invalid='true'] {
  border-color: var(--danger);
}

option {
  background: var(--surface);
}
</style>
