<script setup lang="ts" generic="Value">
import { useId } from 'vue';
import type { Choice } from './field.ts';

defineProps<{ label: string; modelValue: Value; options: readonly Choice<Value>[]; disabled?: boolean }>();
const emit = defineEmits<{ 'update:modelValue': [value: Value] }>();

const name = useId();
</script>

<template>
  <div class="segments" role="radiogroup" :aria-label="label">
    <label v-for="(option, index) in options" :key="index" :title="option.hint">
      <input
        type="radio"
        :name
        :checked="option.value === modelValue"
        :disabled="disabled || option.disabled"
        @change="emit('update:modelValue', option.value)"
      />
      <slot :option>{{ option.label }}</slot>
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: inline-flex;
  flex: none;
  gap: 2px;
  width: fit-content;
  padding: 2px;
  border-radius: var(--control-radius);
  background: var(--hover);
}

label {
  position: relative;
  display: flex;
  align-items: center;
  height: 26px;
  padding: 0 10px;
  border-radius: 4px;
  color: var(--text-muted);
  font-size: 12px;
  font-weight: 500;
  white-space: nowrap;
}

input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  border-radius: inherit;
  appearance: none;
  cursor: pointer;
}

label:has(:checked) {
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--border-strong);
  color: var(--text);
}

label:has(:disabled) {
  opacity: 0.5;
}
</style>
