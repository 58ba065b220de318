<script setup lang="ts">
import type { Tone } from './tone.ts';

defineProps<{ label: string; value: string | number; detail?: string; tone?: Tone }>();
</script>

<template>
  <div class="tile" :class="tone && `tone-${tone}`">
    <p class="muted small">{{ label }}</p>
    <p class="value numeric" :class="{ toned: tone }">{{ value }}</p>
    <p v-if="detail" class="muted small">{{ detail }}</p>
  </div>
</template>

<style scoped>
.tile {
  min-width: 0;
  padding: 10px 14px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  overflow-wrap: anywhere;
}

.value {
  font-size: 19px;
  font-weight: 620;
  letter-spacing: -0.01em;
}

.toned {
  color: var(--tone);
}
</style>
