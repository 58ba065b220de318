/** Every colour of the app. Each becomes a CSS variable of the same name, and a test holds them to WCAG AA. */
export const LIGHT_PALETTE = {
  bg: '#f3f5f8',
  surface: '#ffffff',
  'surface-2': '#f7f9fb',
  hover: '#ebeff4',
  border: '#dfe4ea',
  'border-strong': '#8a95a3',
  text: '#1f2933',
  'text-muted': '#56616e',
  accent: '#0067a5',
  'accent-hover': '#005588',
  'accent-soft': '#e3f0f9',
  'on-accent': '#ffffff',
  success: '#17703c',
  'success-soft': '#e6f5ec',
  warning: '#855400',
  'warning-soft': '#fdf3dc',
  danger: '#b42318',
  'danger-soft': '#fdecea',
};

export type Palette = typeof LIGHT_PALETTE;

export const DARK_PALETTE: Palette = {
  bg: '#101114',
  surface: '#18181c',
  'surface-2': '#1e1f25',
  hover: '#282a31',
  border: '#2f3239',
  'border-strong': '#66707c',
  text: '#e6e9ed',
  'text-muted': '#a9b2bd',
  accent: '#56b4e9',
  'accent-hover': '#82c9f2',
  'accent-soft': '#152c3b',
  'on-accent': '#06151f',
  success: '#62cf8e',
  'success-soft': '#15291e',
  warning: '#efbb5b',
  'warning-soft': '#2e2513',
  danger: '#ff8f85',
  'danger-soft': '#351b1a',
};

export const FONT_FAMILY = "'Inter Variable', system-ui, sans-serif";
