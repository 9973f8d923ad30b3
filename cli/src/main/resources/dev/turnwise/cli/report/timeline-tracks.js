// Stretches of time, and how they are painted. The work for a frame is one pass over the stretches
// in view and one over the pixels, so a day of audio is as quick to draw as it is to read.
'use strict';

/** Stretches that are in order and apart, in seconds, each with a weight if it needs one. */
class Track {
  constructor(color) {
    Object.assign(this, { color, starts: [], ends: [], weights: [] });
  }

  /** From starts and ends in milliseconds, by start. Stretches that overlap are joined. */
  static of(times, color) {
    const track = new Track(color);
    for (let i = 0; i < times.length; i += 2) {
      const [start, end, last] = [times[i] / 1000, times[i + 1] / 1000, track.ends.length - 1];
      if (start < track.ends[last]) {
        track.ends[last] = Math.max(track.ends[last], end);
      } else {
        track.starts.push(start);
        track.ends.push(end);
      }
    }
    return track;
  }

  /** From LabelTrack's numbers. Windows that overlap are cut in the middle, as turns are. */
  static ofLabels(values, color) {
    const track = new Track(color);
    for (let i = 0, clock = 0; i < values.length; i += 3) {
      clock += values[i];
      const [end, last] = [(clock + values[i + 1]) / 1000, track.ends.length - 1];
      let start = clock / 1000;
      if (end <= track.ends[last]) continue;
      if (start < track.ends[last]) {
        start = track.ends[last] = Math.max(track.starts[last], (start + track.ends[last]) / 2);
      }
      track.starts.push(start);
      track.ends.push(end);
      track.weights.push(values[i + 2] / 100);
    }
    return track;
  }

  /** The index of the first stretch that ends after that time. */
  after(time) {
    let [low, high] = [0, this.ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.ends[middle] > time) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  holds(time) {
    return this.starts[this.after(time)] <= time;
  }

  seconds() {
    return this.ends.reduce((sum, end, i) => sum + end - this.starts[i], 0);
  }

  /** The mean weight during another track's stretches; NaN if they never meet. */
  meanDuring(other) {
    let [sum, seconds] = [0, 0];
    other.starts.forEach((from, k) => {
      const to = other.ends[k];
      for (let i = this.after(from); this.starts[i] < to; i++) {
        const overlap = Math.min(to, this.ends[i]) - Math.max(from, this.starts[i]);
        sum += overlap * this.weights[i];
        seconds += overlap;
      }
    });
    return sum / seconds;
  }

  /** Adds to each column of the view the share of it that is covered, times a weight. */
  cover(columns, view, weight = () => 1) {
    const scale = columns.length / view.span;
    const wantsCleanEdges = !view.isCrowded;
    for (let i = this.after(view.from); this.starts[i] < view.to; i++) {
      let left = Math.max(0, (this.starts[i] - view.from) * scale);
      let right = Math.min(columns.length, (this.ends[i] - view.from) * scale);
      if (wantsCleanEdges && right - left >= 1) [left, right] = [Math.round(left), Math.round(right)];
      const value = weight(i);
      for (let x = Math.floor(left); x < right; x++) {
        columns[x] += value * (Math.min(right, x + 1) - Math.max(left, x));
      }
    }
    return columns;
  }
}

const cssColor = (name) => getComputedStyle(document.documentElement).getPropertyValue(name);

/** Fills each column between two heights, with one rectangle for each run of equal columns. */
function fillColumns(pen, color, count, base, lower, upper) {
  const step = pen.canvas.width / count;
  pen.fillStyle = cssColor(color);
  for (let x = 0, from = 0; x < count; x++) {
    if (lower[x + 1] === lower[x] && upper[x + 1] === upper[x]) continue;
    if (upper[x] > lower[x]) {
      const [left, right] = [Math.round(from * step), Math.round((x + 1) * step)];
      pen.fillRect(left, base - upper[x], right - left, upper[x] - lower[x]);
    }
    from = x + 1;
  }
}

/**
 * Paints tracks into a band of the canvas, given as fractions of its height. A column is shared out
 * among those who speak in it: that shows overlap from near, and who dominates from afar.
 */
function paintTracks(pen, view, tracks, top = 0, bottom = 1) {
  const { width, height } = pen.canvas;
  const count = view.isCrowded ? Math.ceil(width / (4 * devicePixelRatio)) : width;
  const byColor = new Map();
  for (const track of tracks) {
    byColor.set(track.color, track.cover(byColor.get(track.color) ?? new Float32Array(count), view));
  }
  const totals = new Float32Array(count);
  byColor.forEach((shares) => shares.forEach((share, x) => (totals[x] += share)));
  const base = Math.round(bottom * height);
  const band = base - Math.round(top * height);
  let lower = new Float32Array(count);
  byColor.forEach((shares, color) => {
    // However little is said in a column, it stays high enough to be seen.
    const filled = (x) => Math.max(2 * devicePixelRatio, band * Math.min(1, totals[x]));
    const upper = lower.map((below, x) => (shares[x] ? below + (filled(x) * shares[x]) / totals[x] : below));
    fillColumns(pen, color, count, base, lower, upper);
    lower = upper;
  });
}

/** Paints each column's mean weight as a bar, on a scale from low to high. */
function paintWeights(pen, view, track, low, high) {
  const { width, height } = pen.canvas;
  const covered = track.cover(new Float32Array(width), view);
  const sums = track.cover(new Float32Array(width), view, (i) => (track.weights[i] - low) / (high - low || 1));
  const bars = sums.map((sum, x) => (covered[x] > 0 ? Math.max(1, (height * sum) / covered[x]) : 0));
  fillColumns(pen, track.color, width, height, new Float32Array(width), bars);
}

const isUnixTime = (seconds) => seconds > 1e9 && seconds < 1e10;

/** "4:05", "1:02:03.5", or for Unix time the time of day in UTC. */
function clock(seconds, decimals = 0) {
  const unit = 10 ** decimals;
  const ticks = Math.round(Math.abs(seconds) * unit) % (isUnixTime(seconds) ? 86400 * unit : Infinity);
  const whole = Math.floor(ticks / unit);
  const pad = (number, digits = 2) => String(number).padStart(digits, '0');
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const head = hours > 0 || isUnixTime(seconds) ? `${hours}:${pad(minutes)}` : minutes;
  return `${seconds < 0 && ticks ? '−' : ''}${head}:${pad(whole % 60)}${decimals ? '.' + pad(ticks % unit, decimals) : ''}`;
}

function paintAxis(pen, view) {
  const { width, height } = pen.canvas;
  const dot = devicePixelRatio;
  const least = (view.span * 84 * dot) / width;
  const steps = [0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];
  const step = steps.find((size) => size >= least) ?? 86400 * Math.ceil(least / 86400);
  pen.font = `${11 * dot}px ${getComputedStyle(document.body).fontFamily}`;
  pen.fillStyle = cssColor('--muted');
  const first = Math.ceil(view.from / step) * step;
  for (let n = 0; n * step <= view.to - first; n++) {
    const time = first + n * step;
    const x = Math.round(((time - view.from) / view.span) * width);
    const byDay = step >= 86400 && isUnixTime(time);
    const text = byDay ? new Date(1000 * time).toISOString().slice(0, 10) : clock(time, step < 1 ? 1 : 0);
    if (x + 4 * dot + pen.measureText(text).width > width) break;
    pen.fillRect(x, height - 13 * dot, dot, 13 * dot);
    pen.fillText(text, x + 4 * dot, height - 4 * dot);
  }
}
