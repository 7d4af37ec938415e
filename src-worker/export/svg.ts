import { createCanvas, SvgExportFlag } from '@napi-rs/canvas';
import { createFont } from 'fonteditor-core';
import { readFileSync } from 'node:fs';
import { EXPORT_FONT } from '../../src-shared/figures/chart/theme.ts';
import { fontFiles, weightOf, type Weight } from './fonts.ts';
import { escaped } from './markup.ts';
import { fillWhite, overriding, penOn, POINTS_PER_MM, type Page } from './surface.ts';

interface Label {
  text: string;
  weight: Weight;
  element: string;
}

const anchors: Record<string, string | undefined> = { center: 'middle', right: 'end', end: 'end' };
const rounded = (value: number): number => Number(value.toFixed(2));

/**
 * The canvas writes the shapes. Its own text places each glyph singly and drops those that the font
 * lacks, so we write the text: whole strings, which an editor can change.
 */
export function svgOf(page: Page): string {
  const canvas = createCanvas(
    Math.ceil(page.width),
    Math.ceil(page.height),
    SvgExportFlag.NoPrettyXML,
  );
  const context = canvas.getContext('2d');
  const labels: Label[] = [];
  const fillText = (text: string, x: number, y: number): void => {
    const { a, b, c, d, e, f } = context.getTransform();
    const baseline = y - context.measureText(text).alphabeticBaseline;
    const [left, top] = [a * x + c * baseline + e, b * x + d * baseline + f].map(rounded);
    const angle = rounded((Math.atan2(b, a) * 180) / Math.PI);
    const weight = weightOf(context.font);
    const attributes = Object.entries({
      x: left,
      y: top,
      transform: angle === 0 ? undefined : `rotate(${angle} ${left} ${top})`,
      'font-size': rounded(Math.hypot(a, b) * Number(/([\d.]+)px/.exec(context.font)?.[1])),
      'font-weight': weight === 'bold' ? weight : undefined,
      'text-anchor': anchors[context.textAlign],
      fill: context.fillStyle as string,
    }).flatMap(([name, value]) => (value === undefined ? [] : `${name}="${value}"`));
    labels.push({ text, weight, element: `<text ${attributes.join(' ')}>${escaped(text)}</text>` });
  };
  const pen = overriding(penOn(context), { fillText });
  fillWhite(pen, page);
  page.draw(pen);

  const [width, height] = [page.width, page.height].map(
    (points) => `${rounded(points / POINTS_PER_MM)}mm`,
  );
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${rounded(page.width)} ${rounded(page.height)}">`,
    `<title>${escaped(page.title)}</title>`,
    `<style>${fontFaces(labels)}</style>`,
    shapesOf(canvas.getContent().toString()),
    `<g font-family="'${EXPORT_FONT}', Verdana, sans-serif" text-rendering="geometricPrecision">`,
    ...labels.map(({ element }) => element),
    '</g>\n</svg>\n',
  ].join('\n');
}

/** The inside of the canvas's document, less the needless digits, with ids that do not depend on what was drawn before. */
function shapesOf(document: string): string {
  const ids = new Map<string, number>();
  return document
    .replace(/^.*?<svg[^>]*>|<\/svg>\s*$/gs, '')
    .replace(/(?<= d=")[^"]+/g, (path) =>
      path.replace(/\d+\.\d{3,}(?![\de])/g, (number) => String(rounded(Number(number)))),
    )
    .replace(/\bcl_\w+/g, (id) => `clip${ids.get(id) ?? ids.set(id, ids.size).get(id)}`);
}

/** Just the glyphs that are used. */
function fontFaces(labels: Label[]): string {
  const faces = [...Map.groupBy(labels, ({ weight }) => weight)].map(([weight, own]) => {
    const subset = [
      ...new Set(own.flatMap(({ text }) => Array.from(text, (sign) => sign.codePointAt(0) ?? 0))),
    ];
    const font = createFont(readFileSync(fontFiles[weight]), {
      type: 'ttf',
      subset,
      kerning: false,
    });
    const data = font.write({ type: 'ttf', toBuffer: true }).toString('base64');
    return `@font-face{font-family:'${EXPORT_FONT}';font-weight:${weight};src:url(data:font/ttf;base64,${data}) format('truetype')}`;
  });
  return faces.join('\n');
}
