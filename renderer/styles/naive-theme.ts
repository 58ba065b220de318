import type { GlobalThemeOverrides } from 'naive-ui';
import { FONT_FAMILY, type Palette } from './palette.ts';

function colourStates(name: string, colour: string, hover = colour): Record<string, string> {
  return {
    [`${name}Color`]: colour,
    [`${name}ColorHover`]: hover,
    [`${name}ColorPressed`]: hover,
    [`${name}ColorSuppl`]: colour,
  };
}

/** Naive UI in the app's colours and density. Its own placeholders, borders and accents lack contrast. */
export function naiveOverrides(palette: Palette): GlobalThemeOverrides {
  return {
    common: {
      ...colourStates('primary', palette.accent, palette['accent-hover']),
      ...colourStates('info', palette.accent, palette['accent-hover']),
      ...colourStates('success', palette.success),
      ...colourStates('warning', palette.warning),
      ...colourStates('error', palette.danger),
      baseColor: palette['on-accent'],
      textColor1: palette.text,
      textColor2: palette.text,
      textColor3: palette['text-muted'],
      placeholderColor: palette['text-muted'],
      iconColor: palette['text-muted'],
      borderColor: palette['border-strong'],
      dividerColor: palette.border,
      hoverColor: palette.hover,
      bodyColor: palette.bg,
      cardColor: palette.surface,
      modalColor: palette.surface,
      popoverColor: palette['surface-2'],
      inputColor: palette.surface,
      inputColorDisabled: palette['surface-2'],
      fontFamily: FONT_FAMILY,
      fontSize: '13px',
      fontSizeSmall: '12px',
      fontSizeMedium: '13px',
      lineHeight: '1.45',
      heightSmall: '26px',
      heightMedium: '30px',
      borderRadius: '6px',
    },
    Button: { fontWeight: '500', paddingMedium: '0 12px', iconSizeMedium: '16px' },
    Input: {
      border: `1px solid ${palette['border-strong']}`,
      colorFocus: palette.surface,
      colorFocusError: palette.surface,
      paddingMedium: '0 9px',
      suffixTextColor: palette['text-muted'],
      textColorDisabled: palette['text-muted'],
      placeholderColorDisabled: palette['text-muted'],
    },
    Checkbox: { checkMarkColor: palette['on-accent'], textColorDisabled: palette['text-muted'] },
    Switch: { railColor: palette['border-strong'] },
    Tooltip: { color: palette.text, textColor: palette.surface, padding: '5px 9px' },
  };
}
