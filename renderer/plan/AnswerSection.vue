<script setup lang="ts">
import type { Tone } from '../components/tone.ts';
import VerdictBanner from '../components/VerdictBanner.vue';

defineProps<{ question: string; answer: string; tone: Tone; details?: string[] }>();
</script>

<template>
  <section class="stack" :aria-label="question">
    <h2>{{ question }}</h2>
    <VerdictBanner :tone :title="answer">
      <p v-for="detail in details?.filter(Boolean)" :key="detail">{{ detail }}</p>
    </VerdictBanner>
    <slot />
  </section>
</template>

<style scoped>
h2 {
  margin-top: 8px;
  font-size: 16px;
}
</style>
