// The part of a stream that is in view, and the gestures that change it.
'use strict';

class View {
  static NARROWEST = 2;
  static MOST_TURNS = 400;

  constructor(first, last, tracks, changed) {
    Object.assign(this, { first, last, tracks, changed, from: first, to: last });
  }

  get span() {
    return this.to - this.from;
  }

  get isZoomed() {
    return this.from > this.first || this.to < this.last;
  }

  /** Whether there are too many turns to draw one by one. */
  get isCrowded() {
    const turns = (track) => track.after(this.to) - track.after(this.from);
    return this.tracks.reduce((sum, track) => sum + turns(track), 0) > View.MOST_TURNS;
  }

  show(from, span) {
    this.from = Math.max(this.first, Math.min(from, this.last - span));
    this.to = span < this.last - this.first ? this.from + span : this.last;
    this.changed();
  }

  /** Magnifies, and keeps still what lies at that fraction of the width. */
  zoom(factor, at = 0.5) {
    const span = Math.min(this.last - this.first, Math.max(View.NARROWEST, this.span / factor));
    this.show(this.from + at * (this.span - span), span);
  }

  reset() {
    this.zoom(0);
  }

  move(widths) {
    this.show(this.from + widths * this.span, this.span);
  }
}

/** How far across its element a pointer is, from 0 to 1. */
function across(event, element = event.target) {
  const box = element.getBoundingClientRect();
  return (event.clientX - box.left) / box.width;
}

function steerByPointer(view, canvas) {
  const held = new Map();
  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    held.set(event.pointerId, across(event));
  });
  canvas.addEventListener('lostpointercapture', (event) => held.delete(event.pointerId));
  canvas.addEventListener('pointermove', (event) => {
    if (!held.has(event.pointerId)) return;
    const [before, now] = [held.get(event.pointerId), across(event)];
    const other = [...held].find(([id]) => id !== event.pointerId)?.[1];
    if (other === undefined) view.move(before - now);
    else if (before !== other && now !== other) view.zoom(Math.abs((now - other) / (before - other)), other);
    held.set(event.pointerId, now);
  });
  canvas.addEventListener('dblclick', (event) => view.zoom(event.shiftKey ? 1 / 3 : 3, across(event)));
  const onWheel = (event) => {
    // A touchpad's pinch arrives as the wheel with Ctrl. The plain wheel is left to scroll the page.
    if (event.ctrlKey || event.metaKey) view.zoom(Math.exp(Math.max(-50, Math.min(50, -event.deltaY)) / 100), across(event));
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) view.move(event.deltaX / canvas.clientWidth);
    else return;
    event.preventDefault();
  };
  canvas.addEventListener('wheel', onWheel, { passive: false });
}

function steerByControls(view, card) {
  const keys = {
    '+': () => view.zoom(2),
    '=': () => view.zoom(2),
    '-': () => view.zoom(0.5),
    0: () => view.reset(),
    ArrowLeft: () => view.move(-0.2),
    ArrowRight: () => view.move(0.2),
  };
  card.querySelector('.in').onclick = keys['+'];
  card.querySelector('.out').onclick = keys['-'];
  card.querySelector('.all').onclick = keys[0];
  card.addEventListener('keydown', (event) => {
    if (!keys[event.key] || event.target.matches('audio, input') || event.ctrlKey || event.metaKey || event.altKey) return;
    keys[event.key]();
    event.preventDefault();
  });
  const bar = card.querySelector('.scrollbar');
  const centre = (event) => view.show(view.first + across(event, bar) * (view.last - view.first) - view.span / 2, view.span);
  bar.onpointerdown = (event) => {
    bar.setPointerCapture(event.pointerId);
    centre(event);
  };
  bar.onpointermove = (event) => bar.hasPointerCapture(event.pointerId) && centre(event);
}

function showView(view, card) {
  const decimals = view.span < 20 ? 1 : 0;
  const whole = view.last - view.first;
  card.classList.toggle('zoomed', view.isZoomed);
  card.querySelector('output').textContent = `${clock(view.from, decimals)} – ${clock(view.to, decimals)}`;
  card.querySelector('.out').disabled = card.querySelector('.all').disabled = !view.isZoomed;
  Object.assign(card.querySelector('.thumb').style, {
    left: `${(100 * (view.from - view.first)) / whole}%`,
    width: `${(100 * view.span) / whole}%`,
  });
}
