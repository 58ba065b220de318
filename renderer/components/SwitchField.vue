<script setup lang="ts">
import { NSwitch } from 'naive-ui';
import type { FieldProps } from './field.ts';
import FieldFrame from './FieldFrame.vue';

const props = defineProps<FieldProps & { default?: string }>();
const isOn = defineModel<boolean>();
</script>

<template>
  <FieldFrame v-slot="{ control }" :label :help :bare :error :default-text="props.default">
    <span class="row switch">
      <NSwitch v-bind="control" v-model:value="isOn" :disabled :aria-disabled="disabled" />
      <span v-if="!bare" class="muted" aria-hidden="true">{{ isOn ? 'On' : 'Off' }}</span>
    </span>
  </FieldFrame>
</template>

<style scoped>
.switch {
  height: var(--control-height);
}
</style>
