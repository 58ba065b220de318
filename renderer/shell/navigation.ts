import type { Component } from 'vue';
import { createRouter, createWebHashHistory, type LocationQueryRaw } from 'vue-router';
import type { Screen } from '../../shared/api/desktop.ts';

const screenFiles = import.meta.glob<Component>('../*/*Screen.vue');

export const router = createRouter({
  history: createWebHashHistory(),
  routes: [
    ...Object.entries(screenFiles).map(([file, component]) => ({ path: `/${file.split('/')[1]}`, component })),
    { path: '/:unknown(.*)', redirect: '/studies' },
  ],
});

export async function goTo(screen: Screen, query?: LocationQueryRaw): Promise<void> {
  await router.push({ path: `/${screen}`, query });
}
