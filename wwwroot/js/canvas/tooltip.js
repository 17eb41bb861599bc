/** @typedef {{ title: string, lines: string[] }} Tip */

const box = document.body.appendChild(Object.assign(document.createElement('div'), { className: 'tooltip', role: 'tooltip', hidden: true }));

/** @type {{ x: number, y: number } | undefined} */
let pointer;
let shown = '';

/** @param {{ x: number, y: number } | undefined} at The pointer's place in the window; nothing when it has left the picture. */
export function moveTooltip(at) {
  pointer = at;
  box.hidden = !at || !shown;
  if (at && shown) {
    const x = at.x + 16 + box.offsetWidth > innerWidth ? at.x - 12 - box.offsetWidth : at.x + 16;
    box.style.translate = `${Math.max(4, x)}px ${Math.max(4, Math.min(at.y + 12, innerHeight - box.offsetHeight - 4))}px`;
  }
}

/** @param {Tip | null} tip */
export function setTooltip(tip) {
  const lines = tip ? [tip.title, ...tip.lines] : [];
  if (lines.join('\n') !== shown) {
    shown = lines.join('\n');
    box.replaceChildren(...lines.map((textContent) => Object.assign(document.createElement('div'), { textContent })));
    moveTooltip(pointer);
  }
}
