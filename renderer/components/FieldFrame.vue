<script setup lang="ts">
import { computed, useId } from 'vue';
import type { FieldProps } from './field.ts';

const props = defineProps<FieldProps & { defaultText?: string; unit?: string }>();

const id = useId();
const ofDefault = computed(() => (props.defaultText ? `Default: ${props.defaultText}.` : ''));
const note = computed(() => props.error ?? `${props.help ?? ''} ${ofDefault.value}`.trim());
const control = computed(() => ({
  id,
  'aria-labelledby': `${id}-label`,
  'aria-describedby': `${id}-unit ${id}-note`,
  'aria-invalid': Boolean(props.error),
}));
</script>

<template>
  <div class="field" :class="{ bare }" :title="bare ? note : undefined">
    <label :id="`${id}-label`" :for="id" :class="bare ? 'sr-only' : 'label'">{{ label }}</label>
    <slot :control="control" />
    <span :id="`${id}-unit`" hidden>{{ unit }}</span>
    <p :id="`${id}-note`" class="note" :class="{ error }" :hidden="!note || (bare && !error)" aria-live="polite">
      {{ error ?? help }}
      <span v-if="ofDefault && !error" class="default">{{ ofDefault }}</span>
    </p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 3px;
  min-width: 0;
}

.label {
  font-size: 12px;
  font-weight: 550;
}

.note {
  color: var(--text-muted);
  font-size: 11.5px;
  line-height: 1.35;
  overflow-wrap: anywhere;
}

.default {
  display: inline-block;
}

.note.error {
  color: var(--danger);
}

.bare:focus-within {
  anchor-name: --field;
}

/* A cell has no room for a message, so it floats beside the field that has the focus. */
.bare .note {
  position: fixed;
  position-anchor: --field;
  position-area: bottom span-right;
  position-try-fallbacks: flip-block, flip-inline;
  z-index: 5;
  width: max-content;
  max-width: 260px;
  margin: 2px 0;
  padding: 4px 8px;
  border: 1px solid var(--danger);
  border-radius: var(--control-radius);
  background: var(--danger-soft);
  text-align: left;
  white-space: normal;
  pointer-events: none;
}

.bare:not(:focus-within) .note {
  display: none;
}
</style>
