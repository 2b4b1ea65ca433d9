/** Text for people. Colour is used only when both outputs are terminals. */
import { relative } from 'node:path';
import { styleText } from 'node:util';

const { env, stdout, stderr } = process;
const hasColour = env.FORCE_COLOR ? env.FORCE_COLOR !== '0' : stdout.isTTY && stderr.isTTY && stderr.hasColors();

function style(format: Parameters<typeof styleText>[0]): (text: string) => string {
  return (text) => (hasColour ? styleText(format, text, { validateStream: false }) : text);
}

export const bold = style('bold');
export const dim = style('dim');
export const green = style('green');
export const red = style('red');
export const yellow = style('yellow');

/** A log line may hold escape sequences, which must not reach the terminal as such, or spaces that cannot be seen. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u00a0\u200b\ufeff]/gu, (character) => {
    const escaped = JSON.stringify(character).slice(1, -1);
    return escaped === character ? `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}` : escaped;
  });
}

export function shorten(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

export function indent(text: string, width = 2): string {
  return text.replace(/^(?=.)/gm, ' '.repeat(width));
}

export function numeral(count: number): string {
  return count.toLocaleString('en-US');
}

export function counted(count: number, noun: string): string {
  return `${numeral(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Rounded down, so that 100% means all. */
export function percentage(part: number, whole: number): string {
  return `${Math.floor((part / Math.max(1, whole)) * 1000) / 10}%`;
}

export function warning(message: string): string {
  return `${yellow('warning:')} ${message}`;
}

/** Relative when it lies under the working folder. */
export function shownPath(path: string): string {
  const nearby = relative('.', path);
  return printable(nearby.startsWith('..') ? path : nearby || '.');
}
