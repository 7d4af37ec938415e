import { GlobalFonts } from '@napi-rs/canvas';
import { createRequire } from 'node:module';
import { EXPORT_FONT } from '../../src-shared/figures/chart/theme.ts';

export type Weight = 'normal' | 'bold';

const { resolve } = createRequire(import.meta.url);

export const fontFiles: Record<Weight, string> = {
  normal: resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'),
  bold: resolve('dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf'),
};

/** For Chinese, Japanese and Korean names, which our font lacks, where the computer has them. */
const FALLBACKS =
  '"Noto Sans CJK SC", "Microsoft YaHei", "Malgun Gothic", "PingFang SC", "Apple SD Gothic Neo"';

/** The canvas keeps one face to a name, and an installed font of the same name must not stand in. */
const aliasOf = (weight: Weight): string => `Grove ${weight}`;

for (const weight of ['normal', 'bold'] as const) {
  if (!GlobalFonts.has(aliasOf(weight)))
    GlobalFonts.registerFromPath(fontFiles[weight], aliasOf(weight));
}

export const weightOf = (font: string): Weight => (/\bbold\b/.test(font) ? 'bold' : 'normal');

/** A CSS font in the export typeface, as the canvas knows it. */
export function canvasFont(font: string): string {
  return font.replace(`"${EXPORT_FONT}"`, `"${aliasOf(weightOf(font))}", ${FALLBACKS}`);
}
