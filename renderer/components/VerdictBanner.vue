<script setup lang="ts">
import { type Tone, TONE_ICONS } from './tone.ts';

defineProps<{ tone: Tone; title: string }>();
</script>

<template>
  <div class="verdict" :class="`tone-${tone}`">
    <component :is="TONE_ICONS[tone]" class="icon" :size="20" aria-hidden="true" />
    <div class="words">
      <p class="title" role="status">{{ title }}</p>
      <slot />
    </div>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.verdict {
  display: flex;
  flex: none;
  gap: 10px;
  padding: 11px 14px;
  border: 1px solid color-mix(in srgb, var(--tone) 30%, transparent);
  border-radius: var(--radius);
  background: var(--tone-soft);
}

.icon {
  color: var(--tone);
}

.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

.title {
  font-size: 14px;
  font-weight: 600;
}

.title:not(:last-child) {
  margin-bottom: 2px;
}

.actions {
  flex: none;
  align-self: center;
}
</style>
