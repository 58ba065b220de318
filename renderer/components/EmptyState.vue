<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon?: Component; title: string; text?: string }>();
</script>

<template>
  <div class="empty">
    <span v-if="icon" class="icon"><component :is="icon" :size="22" aria-hidden="true" /></span>
    <h2>{{ title }}</h2>
    <p v-if="text" class="muted">{{ text }}</p>
    <div v-if="$slots.default" class="row"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  align-items: center;
  gap: 6px;
  margin: auto;
  padding: 32px 24px;
  text-align: center;
}

.icon {
  display: grid;
  place-items: center;
  width: 46px;
  height: 46px;
  margin-bottom: 6px;
  border-radius: 12px;
  background: var(--accent-soft);
  color: var(--accent);
}

h2 {
  font-size: 15px;
}

p {
  max-width: 460px;
}

.row {
  margin-top: 10px;
}
</style>
