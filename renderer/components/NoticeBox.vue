<script setup lang="ts">
import { type Tone, TONE_ICONS } from './tone.ts';

const { tone = 'info' } = defineProps<{ tone?: Tone }>();
</script>

<template>
  <div class="notice" :class="`tone-${tone}`" :role="tone === 'danger' ? 'alert' : 'note'">
    <component :is="TONE_ICONS[tone]" class="icon" :size="15" aria-hidden="true" />
    <div class="words"><slot /></div>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  flex: none;
  gap: 8px;
  padding: 7px 10px;
  border-radius: var(--control-radius);
  background: var(--tone-soft);
  font-size: 12.5px;
}

.notice:has(.actions) {
  align-items: center;
}

.icon {
  margin-top: 1px;
  color: var(--tone);
}

.words {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

.actions {
  flex: none;
}
</style>
