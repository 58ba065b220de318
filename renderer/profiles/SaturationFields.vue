<script setup lang="ts">
import { LIMITS } from '../../shared/limits.ts';
import { SMALLEST_FRAME_BYTES } from '../../shared/traffic/frames.ts';
import NumberField from '../components/NumberField.vue';
import { DEFAULT_SATURATION, saturation } from './saturation.ts';
</script>

<template>
  <div class="row small muted saturation">
    with
    <NumberField
      :model-value="saturation.bursts"
      label="Bursts in a cycle or frame"
      :default="DEFAULT_SATURATION.bursts"
      :min="1"
      :max="LIMITS.onus"
      integer
      required
      bare
      @update:model-value="saturation.bursts = $event ?? DEFAULT_SATURATION.bursts"
    />
    bursts of
    <NumberField
      :model-value="saturation.frameBytes"
      label="Frame size"
      :default="DEFAULT_SATURATION.frameBytes"
      :min="SMALLEST_FRAME_BYTES"
      :max="LIMITS.frameBytes"
      integer
      required
      bare
      @update:model-value="saturation.frameBytes = $event ?? DEFAULT_SATURATION.frameBytes"
    />
    B frames
  </div>
</template>

<style scoped>
.saturation {
  gap: 5px;
  white-space: nowrap;
}

.saturation > :deep(.field) {
  flex: none;
  width: 52px;
  white-space: normal;
}
</style>
