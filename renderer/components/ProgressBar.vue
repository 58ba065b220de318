<script setup lang="ts">
import { computed } from 'vue';

const props = defineProps<{ fraction: number; label: string }>();

const percent = computed(() => Math.round(100 * Math.min(1, Math.max(0, props.fraction))));
</script>

<template>
  <div class="rail" role="progressbar" :aria-label="label" :aria-valuenow="percent">
    <div class="fill" :style="{ scale: `${percent / 100} 1` }" />
  </div>
</template>

<style scoped>
.rail {
  min-width: 60px;
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--border);
}

.fill {
  height: 100%;
  background: var(--accent);
  transform-origin: left;
}
</style>
