<script setup lang="ts">
import { describeProblem, type Problem } from '../../shared/errors.ts';
import NoticeBox from './NoticeBox.vue';

const { problems = [], warnings = [] } = defineProps<{ problems?: readonly Problem[]; warnings?: readonly string[] }>();
</script>

<template>
  <div v-if="problems.length + warnings.length > 0" class="stack problems">
    <NoticeBox v-for="(problem, index) in problems" :key="index" tone="danger">
      {{ describeProblem(problem) }}
    </NoticeBox>
    <NoticeBox v-for="warning in warnings" :key="warning" tone="warning">{{ warning }}</NoticeBox>
  </div>
</template>

<style scoped>
.problems {
  gap: 6px;
}
</style>
