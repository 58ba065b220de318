<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; label: string; disabled?: boolean }>();
</script>

<template>
  <button type="button" class="icon-button" :aria-label="label" :title="label" :disabled>
    <component :is="icon" :size="16" aria-hidden="true" />
  </button>
</template>

<style scoped>
.icon-button {
  display: inline-grid;
  flex: none;
  place-items: center;
  width: 28px;
  height: 28px;
  border-radius: var(--control-radius);
  color: var(--text-muted);
  vertical-align: middle;
}

.icon-button:hover:enabled {
  background: var(--hover);
  color: var(--text);
}

.icon-button:disabled {
  opacity: 0.4;
  cursor: not-allowed;
}
</style>
