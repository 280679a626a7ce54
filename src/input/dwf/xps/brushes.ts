/** XPS's colours, and the brushes that are drawn as one colour. */
import { DamageError } from '../../../base/damage.js';
import type { Painter } from '../painter.js';
import { childrenOf, type Element, nameOf, numbersIn } from '../parts.js';

export interface Ink {
  /** 0xRRGGBB. */
  readonly rgb: number;
  readonly opacity: number;
}

/** A gradient gives the mean of its stops. */
export function inkOf(painter: Painter, brush: string | Element): Ink {
  if (typeof brush === 'string') return parseColor(painter, brush);
  const isSolid = nameOf(brush) === 'SolidColorBrush';
  if (!isSolid) painter.warnings.add('unsupported-feature', `the pattern of the XPS ${nameOf(brush)}`);
  const stops = isSolid ? [brush] : childrenOf(brush).flatMap((child) => childrenOf(child, 'GradientStop'));
  const inks = stops.map(({ attributes }) => parseColor(painter, attributes.Color ?? ''));
  const mean = (part: (ink: Ink) => number): number => inks.reduce((sum, ink) => sum + part(ink), 0) / inks.length || 0;
  const channel = (shift: number): number => mean(({ rgb }) => (rgb >> shift) & 255) << shift;
  return { rgb: channel(16) | channel(8) | channel(0), opacity: mean(({ opacity }) => opacity) * opacityOf(brush) };
}

export function opacityOf({ attributes }: Element): number {
  return Math.min(1, Math.max(0, Number(attributes.Opacity ?? 1) || 0));
}

function parseColor(painter: Painter, text: string): Ink {
  const [, digits] = /^\s*#([\da-f]{6}|[\da-f]{8})\s*$/i.exec(text) ?? [];
  if (digits) {
    const value = parseInt(digits, 16);
    return { rgb: value & 0xffffff, opacity: digits.length > 6 ? (value >>> 24) / 255 : 1 };
  }
  const [, kind, list] = /^\s*(sc#|ContextColor\s+\S+\s)(.*)/s.exec(text) ?? [];
  const values = numbersIn(list).map((value) => Math.min(1, Math.max(0, value)));
  if (kind === 'sc#' && values.length >= 3) {
    const encoded = (linear: number): number =>
      linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
    return { rgb: packed(values.slice(-3).map(encoded)), opacity: values.at(-4) ?? 1 };
  }
  if (kind === 'sc#' || values.length < 2) throw new DamageError(`"${text}" is no colour`);
  const [opacity, ...channels] = values;
  if (![1, 3, 4].includes(channels.length))
    painter.warnings.add('unsupported-feature', `the profile of an XPS colour with ${channels.length} channels`);
  return { rgb: packed(withoutProfile(channels)), opacity };
}

/** Red, green and blue for a ContextColor. Its ICC profile is not read, so the number of channels says what they are. */
function withoutProfile(channels: readonly number[]): readonly number[] {
  if (channels.length === 1) return [channels[0], channels[0], channels[0]];
  if (channels.length === 3) return channels;
  // They are cyan, magenta, yellow and black. A profile with further inks nearly always has these first.
  return [0, 1, 2].map((i) => 1 - Math.min(1, (channels[i] ?? 0) + (channels[3] ?? 0)));
}

/** 0xRRGGBB, from three numbers between 0 and 1. */
function packed(channels: readonly number[]): number {
  return channels.reduce((rgb, channel) => (rgb << 8) | Math.round(255 * channel), 0);
}
