<script setup lang="ts">
import { ChevronDown, Ellipsis } from '@lucide/vue';
import { NButton } from 'naive-ui';
import { type Component, ref, useId, useTemplateRef } from 'vue';
import IconButton from './IconButton.vue';

export interface MenuItem {
  label: string;
  icon?: Component;
  danger?: boolean;
  disabled?: boolean;
  run: () => unknown;
}

defineProps<{ label: string; items: MenuItem[]; text?: string; icon?: Component; disabled?: boolean }>();

const id = useId();
const menu = useTemplateRef('menu');
const isOpen = ref(false);

const enabledItems = (): HTMLElement[] => [...(menu.value?.querySelectorAll<HTMLElement>('button:enabled') ?? [])];

/** Not before the menu is shown, since what is hidden cannot take the focus. */
function focusFirstItem(): void {
  if (isOpen.value) enabledItems().at(0)?.focus();
}

function moveFocus(step: number): void {
  const items = enabledItems();
  const current = items.findIndex((item) => item === document.activeElement);
  items.at((current + step) % items.length)?.focus();
}

function choose(item: MenuItem): void {
  menu.value?.hidePopover();
  item.run();
}
</script>

<!-- A native popover: Naive UI's dropdown never takes the focus, so a screen reader cannot follow it. -->
<template>
  <span class="menu-button" @click.stop>
    <NButton v-if="text" :popovertarget="id" aria-haspopup="menu" :aria-expanded="isOpen" :title="label" :disabled>
      <template v-if="icon" #icon><component :is="icon" :size="16" /></template>
      {{ text }}
      <ChevronDown class="chevron" :size="14" />
    </NButton>
    <IconButton
      v-else
      :icon="icon ?? Ellipsis"
      :label
      :disabled
      :popovertarget="id"
      aria-haspopup="menu"
      :aria-expanded="isOpen"
    />
    <div
      :id
      ref="menu"
      popover
      role="menu"
      :aria-label="isOpen ? label : undefined"
      @beforetoggle="isOpen = $event.newState === 'open'"
      @toggle="focusFirstItem"
      @keydown.down.prevent="moveFocus(1)"
      @keydown.up.prevent="moveFocus(-1)"
      @keydown.tab="menu?.hidePopover()"
      @keydown.esc.stop
    >
      <button
        v-for="item in isOpen ? items : []"
        :key="item.label"
        type="button"
        role="menuitem"
        tabindex="-1"
        class="row"
        :class="{ danger: item.danger }"
        :disabled="item.disabled"
        @click="choose(item)"
      >
        <component :is="item.icon" v-if="item.icon" :size="15" aria-hidden="true" />
        {{ item.label }}
      </button>
    </div>
  </span>
</template>

<style scoped>
.menu-button {
  display: inline-flex;
  flex: none;
  vertical-align: middle;
}

.chevron {
  margin: 0 -3px 0 5px;
}

[popover] {
  min-width: 170px;
  padding: 4px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  box-shadow: var(--shadow);
  color: var(--text);
  font-weight: 400;
  text-align: left;
}

@supports (position-area: bottom) {
  [popover] {
    inset: auto;
    margin: 4px 0;
    position-area: bottom span-left;
    position-try-fallbacks: flip-block, flip-inline;
  }
}

[role='menuitem'] {
  width: 100%;
  height: 30px;
  padding: 0 10px;
  border-radius: 4px;
  outline-offset: -2px;
  white-space: nowrap;
}

[role='menuitem']:hover:enabled {
  background: var(--hover);
}

[role='menuitem']:disabled {
  opacity: 0.5;
  cursor: not-allowed;
}

.danger {
  color: var(--danger);
}
</style>
