// The parts of the transport that change with every tick: the tick's text and the scrubber.

import { send, throttle } from './link.js';

/** @typedef {{ tick: number, tickText: string, length: number, playing: boolean }} Moment */

/** @type {Moment | undefined} */
let shown;
let held = false;
let scrubbing = false;

/** @param {Moment} now */
export function showTick(now) {
  shown = now;
  const text = document.querySelector('[data-testid=tick]');
  if (text && text.textContent !== now.tickText) text.textContent = now.tickText;
  for (const link of document.querySelectorAll('a[data-at-tick]')) link.setAttribute('href', `${link.getAttribute('data-at-tick')}&tick=${now.tick}`);
  const scrubber = document.querySelector('input.scrubber');
  if (scrubber instanceof HTMLInputElement && !scrubbing) {
    scrubber.max = String(Math.max(now.length, now.tick));
    scrubber.value = String(now.tick);
    fill(scrubber);
  }
}

/**
 * After Pause, frames that were already on their way are not shown, and the server goes back to the tick that is on the screen.
 * @param {boolean} playing Whether the frame was made during play.
 */
export function isHeld(playing) {
  held &&= playing;
  return held;
}

/** @param {string} motion One of Motion in Engine.Contracts/Sessions/Commands.cs, or 'Toggle'. */
export function drive(motion) {
  const playing = shown?.playing === true && !held;
  if (motion === 'Toggle') motion = playing ? 'Pause' : 'Play';
  if (playing && ['Pause', 'Step', 'StepBack'].includes(motion)) {
    held = true;
    send('drive', { motion: 'Pause', seen: shown?.tickText === String(shown?.tick) ? shown?.tick : undefined });
    if (motion === 'Pause') return;
  }
  held &&= motion !== 'Play';
  send('drive', { motion });
}

export function tickShown() {
  return shown?.tick ?? 0;
}

/** For another design, or a new connection. */
export function resetTransport() {
  [shown, held] = [undefined, false];
}

/** @param {HTMLInputElement} scrubber */
function fill(scrubber) {
  scrubber.style.setProperty('--share', `${(100 * scrubber.valueAsNumber) / (Number(scrubber.max) || 1)}%`);
}

const seek = throttle(50, (/** @type {number} */ tick) => send('seek', { tick }));

addEventListener('input', ({ target }) => {
  if (target instanceof HTMLInputElement && target.matches('.scrubber')) {
    fill(target);
    seek(target.valueAsNumber);
  }
});
addEventListener('pointerdown', ({ target }) => (scrubbing = target instanceof Element && target.matches('.scrubber')));
for (const name of ['pointerup', 'pointercancel']) addEventListener(name, () => (scrubbing = false));
