<script setup lang="ts" generic="Value extends string">
import { useId } from 'vue';

const props = defineProps<{
  label: string;
  modelValue: Value;
  tabs: readonly { value: Value; label: string; badge?: string | number }[];
}>();
const emit = defineEmits<{ 'update:modelValue': [value: Value] }>();

const id = useId();

function moveByKey(event: KeyboardEvent, from: number): void {
  const targets: Record<string, number | undefined> = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 };
  const target = targets[event.key];
  if (target === undefined) return;
  event.preventDefault();
  const { value } = props.tabs[(target + props.tabs.length) % props.tabs.length];
  emit('update:modelValue', value);
  document.getElementById(`${id}-${value}`)?.focus();
}
</script>

<!-- Naive UI's tabs have no roles and take no keyboard focus. -->
<template>
  <div class="tabs">
    <div class="bar row">
      <div role="tablist" :aria-label="label">
        <button
          v-for="(tab, index) in tabs"
          :id="`${id}-${tab.value}`"
          :key="tab.value"
          type="button"
          role="tab"
          :aria-selected="tab.value === modelValue"
          :aria-controls="$slots.default && `${id}-panel`"
          :tabindex="tab.value === modelValue ? 0 : -1"
          @click="emit('update:modelValue', tab.value)"
          @keydown="moveByKey($event, index)"
        >
          {{ tab.label }}
          <span v-if="tab.badge !== undefined" class="badge numeric">{{ tab.badge }}</span>
        </button>
      </div>
      <span class="spacer" />
      <slot name="actions" />
    </div>
    <div v-if="$slots.default" :id="`${id}-panel`" role="tabpanel" :aria-labelledby="`${id}-${modelValue}`">
      <slot />
    </div>
  </div>
</template>

<style scoped>
.tabs,
[role='tabpanel'] {
  display: flex;
  flex-direction: column;
  gap: var(--tab-gap, 14px);
  min-width: 0;
  min-height: 0;
}

[role='tabpanel'] {
  flex: 1;
}

.bar {
  flex: none;
  padding: 0 var(--tab-inset, 0);
  border-bottom: 1px solid var(--border);
}

[role='tablist'] {
  display: flex;
  gap: 20px;
}

[role='tab'] {
  height: 38px;
  margin-bottom: -1px;
  border-bottom: 2px solid transparent;
  color: var(--text-muted);
  font-weight: 550;
  white-space: nowrap;
}

[role='tab']:hover {
  color: var(--text);
}

[role='tab'][aria-selected='true'] {
  border-color: var(--accent);
  color: var(--accent);
}

.badge {
  margin-left: 2px;
  padding: 1px 6px;
  border-radius: 9px;
  background: var(--hover);
  color: var(--text-muted);
  font-size: 11px;
}
</style>
