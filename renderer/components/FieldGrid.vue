<script setup lang="ts">
defineProps<{ columns?: number }>();
</script>

<template>
  <div class="field-grid" :style="columns ? { gridTemplateColumns: `repeat(${columns}, minmax(0, 1fr))` } : undefined">
    <slot />
  </div>
</template>

<style scoped>
.field-grid {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(200px, 1fr));
  align-items: start;
  gap: 12px 16px;
}

.field-grid > :deep(.wide) {
  grid-column: 1 / -1;
}
</style>
