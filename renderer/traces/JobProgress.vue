<script setup lang="ts">
import ProgressBar from '../components/ProgressBar.vue';

defineProps<{ progress?: { stage: string; fraction: number } }>();
</script>

<template>
  <div class="row job">
    <template v-if="progress">
      <span class="muted">{{ progress.stage }}…</span>
      <ProgressBar class="bar" :fraction="progress.fraction" :label="progress.stage" />
    </template>
  </div>
</template>

<style scoped>
.job {
  flex: 1;
}

.bar {
  flex: 0 1 240px;
}
</style>
