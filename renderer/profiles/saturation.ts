import { reactive } from 'vue';
import { FULL_FRAME_BYTES } from '../../shared/traffic/frames.ts';

export const DEFAULT_SATURATION = { bursts: 8, frameBytes: FULL_FRAME_BYTES };

/** The traffic at which the screen states usable rates. It is one for the whole screen, so that they compare. */
export const saturation = reactive({ ...DEFAULT_SATURATION });
