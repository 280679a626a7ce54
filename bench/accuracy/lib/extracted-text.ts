/** The text of our PDF and SVG files as other programs extract it. Poppler and MuPDF must be installed. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PDFiumLibrary } from '@hyzyla/pdfium';
import type { Browser } from 'playwright-core';
import { serveFolder } from '../../support/browser.js';

const SELECT_IN_SVG = `[...document.querySelectorAll('text')].map((text) => {
  getSelection().selectAllChildren(text);
  return String(getSelection());
}).join('\\n')`;
/** The viewer takes messages, and answers with nothing until it has loaded the page. */
const SELECT_IN_PDF = `new Promise((resolve) => {
  addEventListener('message', ({ data }) => data.selectedText && resolve(data.selectedText));
  setInterval(() => {
    for (const type of ['selectAll', 'getSelectedText']) document.querySelector('embed').postMessage?.({ type });
  }, 200);
  setTimeout(resolve, 30000, '');
})`;

let library: Promise<PDFiumLibrary> | undefined;

function output(pdf: Uint8Array, program: string, flagsFor: (path: string) => string[]): string {
  const folder = mkdtempSync(join(tmpdir(), 'whiteprint-'));
  try {
    writeFileSync(join(folder, 'a.pdf'), pdf);
    return execFileSync(program, flagsFor(join(folder, 'a.pdf')), { stdio: 'pipe', maxBuffer: 1 << 28 }).toString();
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Of the first page. */
async function throughPdfium(pdf: Uint8Array): Promise<string> {
  const document = await (await (library ??= PDFiumLibrary.init())).loadDocument(pdf);
  try {
    return document.getPage(0).getText();
  } finally {
    document.destroy();
  }
}

export const PDF_READERS: Record<string, (pdf: Uint8Array) => string | Promise<string>> = {
  Poppler: (pdf) => output(pdf, 'pdftotext', (path) => ['-enc', 'UTF-8', path, '-']),
  MuPDF: (pdf) => output(pdf, 'mutool', (path) => ['draw', '-F', 'txt', '-o', '-', path]),
  PDFium: throughPdfium,
};

/** The content of each `<text>`. */
export function svgTexts(svg: Uint8Array): string[] {
  return Array.from(new TextDecoder().decode(svg).matchAll(/<text [^>]*>(.*?)<\/text>/gs), ([, content]) =>
    content.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code) => String.fromCharCode(Number(code))),
  );
}

/** What a user copies who selects everything in the file. */
export async function throughChromium(browser: Browser, file: Uint8Array, format: 'pdf' | 'svg'): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), 'whiteprint-'));
  writeFileSync(join(folder, `a.${format}`), file);
  writeFileSync(join(folder, 'index.html'), '<embed src="a.pdf" type="application/pdf" width=600 height=400>');
  const site = await serveFolder(folder);
  const page = await browser.newPage();
  try {
    await page.goto(site.url + (format === 'svg' ? 'a.svg' : ''));
    return await page.evaluate(format === 'svg' ? SELECT_IN_SVG : SELECT_IN_PDF);
  } finally {
    await page.close();
    site.close();
    rmSync(folder, { recursive: true });
  }
}

/** Readers differ in their line breaks and runs of spaces, and Poppler puts direction marks around Hebrew and Arabic. */
export function withPlainSpaces(text: string): string {
  return text
    .replace(/[\u200e\u200f\u202a-\u202e]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/**
 * Those of the paragraphs that the extracted text lacks as a run of whole words. One that is listed several times must be
 * found as often.
 */
export function missingFrom(extracted: string, paragraphs: readonly string[]): string[] {
  const text = ` ${withPlainSpaces(extracted)} `;
  const searched = new Map<string, number>();
  return paragraphs.filter((paragraph) => {
    const at = text.indexOf(` ${paragraph} `, searched.get(paragraph));
    searched.set(paragraph, at < 0 ? text.length : at + 1);
    return at < 0;
  });
}

/** Readers drop a text that is printed twice in one place, so that counts once. Our files spell ⌀ as ∅. */
export function paragraphsOf(texts: readonly { text: string; x: number; y: number; height: number }[]): string[] {
  const distinct = new Map(
    texts.map(({ text, x, y, height }) => [
      `${Math.round((10 * x) / height)} ${Math.round((10 * y) / height)} ${text}`,
      text,
    ]),
  );
  return [...distinct.values()]
    .flatMap((text) => text.replaceAll('⌀', '∅').split('\n').map(withPlainSpaces))
    .filter(Boolean);
}
