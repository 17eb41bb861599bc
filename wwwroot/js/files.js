// Files go up and come down by HTTP, without passing through the client.

/** @import { DotNetObject } from './link.js' */

/** @type {DotNetObject | undefined} */
let shell;

/** Where files go: to the open design, or else into the library. */
let destination = '';

/** @param {DotNetObject} target */
export function setShell(target) {
  shell = target;
}

/** @param {string} url */
export function setDestination(url) {
  destination = url;
}

/**
 * @param {string} url
 * @param {RequestInit} [request]
 */
async function ask(url, request) {
  document.body.classList.add('waiting');
  try {
    const response = await fetch(url, request);
    if (response.ok) return response;
    const problem = await response.json().catch(() => ({}));
    shell?.invokeMethod('Complain', problem.detail ?? problem.title ?? `The server answered ${response.status}.`);
  } catch {
    shell?.invokeMethod('Complain', 'The server cannot be reached.');
  } finally {
    document.body.classList.remove('waiting');
  }
  return undefined;
}

/** @param {string} url */
export async function download(url) {
  const response = await ask(url);
  if (response) {
    const name = /filename\*=UTF-8''([^;]+)/i.exec(response.headers.get('Content-Disposition') ?? '')?.[1] ?? '';
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement('a'), { href, download: decodeURIComponent(name) }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }
}

/** @param {[string, File][]} files By their names in the design. */
async function upload(files) {
  const body = new FormData();
  for (const [name, file] of files) body.append('files', file, name);
  const answer = files.length ? await (await ask(destination || '/api/designs/import', { method: 'POST', body }))?.json() : undefined;
  if (answer?.id) shell?.invokeMethod('OpenDesign', answer.id);
}

/**
 * A dropped file, or all that is in a dropped folder.
 * @param {FileSystemEntry} entry
 * @param {string} name
 * @returns {Promise<[string, File][]>}
 */
async function contentsOf(entry, name) {
  if (entry.isFile) return [[name, await new Promise((resolve, reject) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, reject))]];
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const page = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (!page.length) return files;
    for (const child of page.filter((each) => !each.name.startsWith('.'))) files.push(...(await contentsOf(child, name ? `${name}/${child.name}` : child.name)));
  }
}

/** @param {Iterable<File>} files */
function named(files) {
  return [...files].map((file) => /** @type {[string, File]} */ ([file.name, file]));
}

addEventListener('dragover', (event) => {
  if (event.dataTransfer?.types.includes('Files')) {
    event.preventDefault();
    document.body.classList.add('dropping');
  }
}, true);

addEventListener('dragleave', (event) => document.body.classList.toggle('dropping', event.relatedTarget !== null && document.body.matches('.dropping')));

addEventListener('drop', async (event) => {
  document.body.classList.remove('dropping');
  if (!event.dataTransfer?.types.includes('Files')) return;
  event.preventDefault();
  event.stopPropagation();
  const entries = [...event.dataTransfer.items].map((item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (entries.some((entry) => entry.isDirectory)) {
    upload((await Promise.all(entries.map((entry) => contentsOf(entry, entries.length === 1 ? '' : entry.name)))).flat());
  } else {
    upload(named(event.dataTransfer.files));
  }
}, true);

addEventListener('change', ({ target }) => {
  if (target instanceof HTMLInputElement && target.matches('[data-upload]')) {
    upload(named(target.files ?? []));
    target.value = '';
  }
});
