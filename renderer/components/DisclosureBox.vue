<script setup lang="ts">
defineProps<{ title: string; open?: boolean }>();
</script>

<template>
  <details :open>
    <summary>{{ title }}</summary>
    <div class="stack"><slot /></div>
  </details>
</template>

<style scoped>
summary {
  width: fit-content;
  padding: 3px 0;
  font-weight: 550;
  cursor: pointer;
}

summary::marker {
  color: var(--text-muted);
}

.stack {
  padding-top: 8px;
}
</style>
