<script setup lang="ts">
import type { Tone } from './tone.ts';

const { tone = 'neutral' } = defineProps<{ tone?: Tone }>();
</script>

<template>
  <span class="tag" :class="`tone-${tone}`"><slot /></span>
</template>

<style scoped>
.tag {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 4px;
  padding: 1px 7px;
  border-radius: 10px;
  background: var(--tone-soft);
  color: var(--tone);
  font-size: 11.5px;
  font-weight: 550;
  white-space: nowrap;
}
</style>
