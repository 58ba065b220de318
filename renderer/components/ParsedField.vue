<script setup lang="ts" generic="Value">
import { NInput } from 'naive-ui';
import { computed, type InputHTMLAttributes } from 'vue';
import { type FieldProps, useDraft } from './field.ts';
import FieldFrame from './FieldFrame.vue';
import type { Parsed } from './parse-number.ts';

const props = defineProps<
  FieldProps & {
    modelValue: Value;
    format: (value: Value) => string;
    parse: (text: string) => Parsed<Value>;
    unit?: string;
    default?: string;
    placeholder?: string;
    multiline?: boolean;
    inputAttributes?: InputHTMLAttributes;
  }
>();
const emit = defineEmits<{ 'update:modelValue': [value: Value] }>();

const draft = useDraft({
  value: () => props.modelValue,
  format: (value) => props.format(value),
  parse: (text) => props.parse(text),
  commit: (value) => emit('update:modelValue', value),
});
const shownError = computed(() => draft.error.value ?? props.error);
const shownPlaceholder = computed(() => props.placeholder ?? props.default ?? '');
</script>

<template>
  <FieldFrame v-slot="{ control }" :label :help :bare :unit :error="shownError" :default-text="props.default">
    <!-- A virtual table makes inputs by the hundred as it scrolls, and a plain one is many times cheaper. -->
    <span v-if="bare" class="bare-control row">
      <input
        v-bind="{ ...inputAttributes, ...control }"
        :value="draft.text.value"
        :placeholder="shownPlaceholder"
        :disabled
        autocomplete="off"
        @input="draft.type(($event.target as HTMLInputElement).value)"
        @blur="draft.leave"
      />
      <span v-if="unit" class="muted small" aria-hidden="true">{{ unit }}</span>
    </span>
    <NInput
      v-else
      :value="draft.text.value"
      :type="multiline ? 'textarea' : 'text'"
      :rows="3"
      :placeholder="shownPlaceholder"
      :status="shownError ? 'error' : undefined"
      :disabled
      :input-props="{ autocomplete: 'off', ...inputAttributes, ...control }"
      @update:value="draft.type"
      @blur="draft.leave"
    >
      <template v-if="unit" #suffix>
        <span class="small" aria-hidden="true">{{ unit }}</span>
      </template>
    </NInput>
  </FieldFrame>
</template>

<style scoped>
.bare-control {
  gap: 4px;
  height: var(--control-height);
  padding: 0 7px;
  border: 1px solid var(--control-border, var(--border-strong));
  border-radius: var(--control-radius);
  background: var(--control-background, var(--surface));
  white-space: nowrap;
}

.bare-control:hover {
  border-color: var(--border-strong);
}

.bare-control:focus-within {
  border-color: var(--accent);
  outline: 1px solid var(--accent);
}

.bare-control:has([aria-invalid='true']) {
  border-color: var(--danger);
  outline-color: var(--danger);
  background: var(--danger-soft);
}

input {
  width: 100%;
  min-width: 0;
  height: 100%;
  padding: 0;
  border: 0;
  outline: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-align: inherit;
  text-overflow: ellipsis;
}

input::placeholder,
input:disabled {
  color: var(--text-muted);
}

input::placeholder,
:deep(.n-input__placeholder) {
  font-style: italic;
}
</style>
