<script setup lang="ts">
defineProps<{ title?: string; subtitle?: string; flush?: boolean }>();
</script>

<template>
  <section class="panel">
    <header v-if="title || $slots.actions">
      <div class="heading">
        <h2 v-if="title">{{ title }}</h2>
        <p v-if="subtitle" class="muted small">{{ subtitle }}</p>
      </div>
      <div class="row actions"><slot name="actions" /></div>
    </header>
    <div class="body" :class="{ flush }"><slot /></div>
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex-direction: column;
  min-width: 0;
  min-height: 0;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
}

header {
  display: flex;
  align-items: center;
  gap: 12px;
  min-height: 46px;
  padding: 10px 14px 8px 16px;
}

.heading {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}

.actions {
  flex: none;
}

.body {
  flex: 1;
  min-height: 0;
  padding: 14px 16px;
}

header + .body {
  padding-top: 2px;
}

.body.flush {
  padding: 0;
  overflow: clip;
  border-radius: 0 0 var(--radius) var(--radius);
}

.body.flush:first-child {
  border-radius: var(--radius);
}
</style>
