// The colours of the two themes, which the server puts in the page from its one table.

/** @type {{ roles: string[], light: string[], dark: string[] }} */
const palette = JSON.parse(document.getElementById('palette')?.textContent ?? '{}');
const FIXED = 1 << 24;

export const FONT = getComputedStyle(document.documentElement).getPropertyValue('--font');
export const MONO = getComputedStyle(document.documentElement).getPropertyValue('--mono');

export function isDark() {
  return document.documentElement.dataset.theme === 'dark';
}

/** @param {number} code A paint: a role's number, or 0xRRGGBB with bit 24 set. */
export function colour(code) {
  return code >= FIXED ? `#${(code - FIXED).toString(16).padStart(6, '0')}` : palette[isDark() ? 'dark' : 'light'][code];
}

/** @param {string} name */
export function role(name) {
  return colour(palette.roles.indexOf(name));
}

/** @param {boolean} dark */
export function setDark(dark) {
  const theme = dark ? 'dark' : 'light';
  document.documentElement.dataset.theme = theme;
  dispatchEvent(new Event('themechange'));
  remember('theme', theme);
}

/**
 * Keeps a preference, where the browser allows it.
 * @param {string} key
 * @param {string} value
 */
function remember(key, value) {
  try {
    localStorage.setItem(key, value);
  } catch {
    // It then lasts until the page is closed.
  }
}
