/** Hands a file to the browser's or Electron's own way of saving. */
export function downloadFrom(href: string, name: string): void {
  Object.assign(document.createElement("a"), { href, download: name }).click();
}

export function download(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  downloadFrom(href, name);
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function pngOf(canvas: HTMLCanvasElement): Promise<Blob> {
  const failure = new Error(`A PNG of ${canvas.width} × ${canvas.height} pixels doesn't fit in memory.`);
  return new Promise((resolve, reject) => canvas.toBlob((blob) => (blob ? resolve(blob) : reject(failure))));
}
