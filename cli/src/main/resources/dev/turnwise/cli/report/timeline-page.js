// Builds the page from TimelineData's JSON. Names only ever become text nodes. A stream's card is
// filled when it comes near the screen, and a canvas holds pixels only while it is there.
'use strict';

const COLORS = 10;
const ERRORS = [
  { name: 'missed', color: '--missed' },
  { name: 'false alarm', color: '--false-alarm' },
  { name: 'confusion', color: '--confusion' },
];

const byId = (id) => document.getElementById(id);
const percent = (fraction) => `${(100 * fraction).toFixed(1)}%`;
const count = (number, noun) => `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function swatch(color) {
  const made = element('i', 'swatch');
  made.style.background = `var(${color})`;
  return made;
}

/** A lane for each speaker, beside the reference speaker who matches. The main ones get colours. */
function lanesOf(stream) {
  const unmatched = new Map(stream.reference.map((speaker) => [speaker.name, speaker]));
  const pairs = stream.speakers.map((speaker) => {
    const match = unmatched.get(speaker.match);
    unmatched.delete(speaker.match);
    return [speaker, match];
  });
  unmatched.forEach((speaker) => pairs.push([undefined, speaker]));
  const lanes = pairs.map(([speaker, match]) => {
    const [found, truth] = [Track.of(speaker?.times ?? []), Track.of(match?.times ?? [])];
    return { speaker, match, found, truth, seconds: found.seconds() };
  });
  const size = (lane) => Math.max(lane.seconds, lane.truth.seconds());
  const main = new Set([...lanes].sort((a, b) => size(b) - size(a)).slice(0, COLORS));
  let used = 0;
  for (const lane of lanes) {
    lane.isMain = main.has(lane);
    lane.color = lane.found.color = lane.truth.color = lane.isMain ? `--c${used++}` : '--others';
  }
  return lanes;
}

function prepare(stream) {
  const lanes = lanesOf(stream);
  const tracks = lanes.flatMap((lane) => [lane.found, lane.truth]).filter((track) => track.ends.length);
  const start = tracks.reduce((least, track) => Math.min(least, track.starts[0]), Infinity);
  const last = tracks.reduce((most, track) => Math.max(most, track.ends.at(-1)), start + 0.001);
  const first = start > 0 && start < last / 10 ? 0 : start;
  return { ...stream, lanes, first, last, speech: sum(lanes, (lane) => lane.seconds) };
}

const painters = new WeakMap();
const onScreen = new Set();
const stale = new Set();

function repaint(canvases) {
  if (!stale.size) requestAnimationFrame(paintStale);
  for (const canvas of canvases) stale.add(canvas);
}

function paintStale() {
  const sizes = [...stale].filter((canvas) => onScreen.has(canvas)).map((c) => [c, c.clientWidth, c.clientHeight]);
  stale.clear();
  for (const [canvas, width, height] of sizes) {
    canvas.width = Math.max(1, Math.round(width * devicePixelRatio));
    canvas.height = Math.round(height * devicePixelRatio);
    painters.get(canvas)(canvas.getContext('2d'));
  }
}

const NEAR = { rootMargin: '100% 0px' };
const canvasWatch = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (isIntersecting) {
      onScreen.add(target);
    } else {
      onScreen.delete(target);
      target.width = 0;
    }
  }
  repaint(entries.map((entry) => entry.target));
}, NEAR);

class Card {
  constructor(section, stream) {
    section.classList.remove('waiting');
    section.append(byId('stream').content.cloneNode(true));
    this.section = section;
    this.stream = stream;
    this.rows = section.querySelector('.rows');
    this.labels = Track.ofLabels(stream.labels, '--sure');
    this.measure = stream.scores ? 'Score' : 'Confidence';
    this.errors = stream.stretches.map((times, kind) => Track.of(times, ERRORS[kind].color));
    this.view = new View(stream.first, stream.last, stream.lanes.map((lane) => lane.found), () => {
      showView(this.view, section);
      repaint(section.querySelectorAll('canvas'));
      this.player?.show();
      this.transcript?.show();
    });
    if (stream.recording.length && !isUnixTime(stream.first)) this.player = new Player(section, this.view, stream.recording);
    this.addFacts();
    this.addOverview();
    if (stream.transcript.length) this.addTranscript();
    this.addSpeakers();
    steerByControls(this.view, section);
    showView(this.view, section);
  }

  addFacts() {
    const { speakers, reference, speech, first, der, rates } = this.stream;
    const fact = (...parts) => this.section.querySelector('.facts').append(element('span', '', ...parts));
    fact(count(speakers.length, 'speaker') + (reference.length ? ` (${reference.length} in the reference)` : ''));
    fact(`${clock(speech)} of speech`);
    if (isUnixTime(first)) fact(`${new Date(1000 * first).toISOString().slice(0, 10)}, times in UTC`);
    if (!rates) return;
    fact(element('b', '', `DER ${percent(der)}`));
    ERRORS.forEach(({ name, color }, kind) => fact(swatch(color), `${name} ${percent(rates[kind])}`));
  }

  addOverview() {
    const { view, labels } = this;
    const all = (side) => this.stream.lanes.map((lane) => lane[side]);
    this.addRow('axis', [], (pen) => paintAxis(pen, view));
    this.addRow('tall', ['Found'], (pen) => paintTracks(pen, view, all('found')));
    if (this.stream.rates) {
      this.addRow('tall', ['Reference'], (pen) => paintTracks(pen, view, all('truth')));
      this.addRow('', ['Errors'], (pen) => paintTracks(pen, view, this.errors));
    }
    if (!labels.weights.length) return;
    const bound = (pick) => labels.weights.reduce((a, b) => pick(a, b));
    const [low, high] = this.stream.scores ? [bound(Math.min), bound(Math.max)] : [0, 1];
    const scale = element('span', 'wide', `each label, ${low} to ${high}`);
    this.addRow('', [this.measure], (pen) => paintWeights(pen, view, labels, low, high), [scale]);
  }

  addTranscript() {
    const row = this.addRow('', ['Matches'], (pen) => paintTracks(pen, this.view, [this.transcript.hits]));
    row.hidden = true;
    this.section.classList.add('with-words');
    this.transcript = new Transcript(this, this.stream, () => {
      row.hidden = !this.transcript.sought;
      repaint(row.querySelectorAll('canvas'));
    });
  }

  /** Shows the minute from there, and plays it. */
  goTo(time) {
    this.view.show(time, 60);
    this.player?.play(time);
  }

  addSpeakers() {
    const titles = ['Talk time', 'Share', this.measure].map((title) => element('span', '', title));
    this.rows.append(element('div', 'row heading', 'Speaker', element('div', 'numbers', ...titles)));
    this.stream.lanes.filter((lane) => lane.isMain).forEach((lane) => this.addLane(lane));
    const others = this.stream.lanes.filter((lane) => !lane.isMain);
    const more = this.section.querySelector('.more');
    more.hidden = !others.length;
    more.textContent = `Show ${count(others.length, 'more speaker')}`;
    more.onclick = () => {
      others.forEach((lane) => this.addLane(lane));
      more.remove();
    };
  }

  addLane({ speaker, match, found, truth, seconds, color }) {
    const notes = [match && (speaker ? `= ${match.name}` : 'not found'), speaker?.mergedInto && `→ ${speaker.mergedInto}`];
    const note = element('small', '', notes.filter(Boolean).join(' '));
    const label = [swatch(color), element('bdi', '', (speaker ?? match).name), ' ', note];
    const mean = this.labels.meanDuring(found);
    const numbers = speaker ? [clock(seconds), percent(seconds / this.stream.speech || 0), isNaN(mean) ? '' : mean.toFixed(2)] : [];
    const paint = (pen) => {
      paintTracks(pen, this.view, [found], 0, this.stream.rates ? 0.72 : 1);
      if (match) paintTracks(pen, this.view, [truth], 0.8, 1);
    };
    this.addRow('speaker', label, paint, numbers.map((text) => element('span', '', text)));
  }

  addRow(className, label, paint, numbers = []) {
    const [name, canvas] = [element('div', 'label', ...label), element('canvas')];
    name.title = name.textContent.replace('→', 'later merged into');
    const row = element('div', `row ${className}`, name, canvas, element('div', 'numbers', ...numbers));
    this.rows.append(row);
    painters.set(canvas, paint);
    canvasWatch.observe(canvas);
    steerByPointer(this.view, canvas);
    this.player?.listenTo(canvas);
    canvas.addEventListener('pointermove', (event) => this.point(event));
    canvas.addEventListener('pointerleave', () => (byId('tip').hidden = this.rows.firstChild.hidden = true));
    return row;
  }

  /** Says what holds at the time under the pointer. */
  point(event) {
    const time = this.view.from + Math.max(0, Math.min(1, across(event))) * this.view.span;
    const lines = [[element('b', '', clock(time, 1))]];
    for (const { speaker, found, color } of this.stream.lanes.filter((lane) => lane.found.holds(time))) {
      const turn = found.after(time);
      lines.push([swatch(color), element('bdi', '', speaker.name), `, ${clock(found.starts[turn], 1)} – ${clock(found.ends[turn], 1)}`]);
    }
    for (const { match, color } of this.stream.lanes.filter((lane) => lane.truth.holds(time))) {
      lines.push([swatch(color), element('bdi', '', match.name), ' in the reference']);
    }
    this.errors.forEach((track, kind) => track.holds(time) && lines.push([swatch(track.color), ERRORS[kind].name]));
    if (this.labels.holds(time)) lines.push([`${this.measure} ${this.labels.weights[this.labels.after(time)].toFixed(2)}`]);
    const [tip, cursor] = [byId('tip'), this.rows.firstChild];
    tip.replaceChildren(...lines.map((parts) => element('div', '', ...parts)));
    tip.hidden = cursor.hidden = event.buttons !== 0;
    cursor.style.left = `${event.clientX - this.rows.getBoundingClientRect().left}px`;
    tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 24)}px`;
    tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 8)}px`;
  }
}

function addFigures(report, streams) {
  const figure = (value, name) => byId('figures').append(element('div', '', element('b', '', value), element('span', '', name)));
  figure(streams.length.toLocaleString('en'), streams.length === 1 ? 'stream' : 'streams');
  figure(sum(streams, (stream) => stream.speakers.length).toLocaleString('en'), 'speakers found');
  figure(clock(sum(streams, (stream) => stream.speech)), 'of speech');
  if (!report.rates) return;
  const scored = streams.filter((stream) => stream.rates).length;
  figure(percent(report.der), scored < streams.length ? `DER of the ${scored} with a reference` : 'DER');
  ERRORS.forEach(({ name }, kind) => figure(percent(report.rates[kind]), name));
}

function addIndex(report, streams) {
  const row = (tag, cells) => element('tr', '', ...cells.map((cell) => element(tag, '', cell)));
  const scored = report.rates ? ['In the reference', 'DER', 'Missed', 'False alarm', 'Confusion'] : [];
  byId('index').querySelector('thead').append(row('th', ['Stream', 'Speech', 'Speakers', ...scored]));
  const body = byId('index').querySelector('tbody');
  streams.forEach((stream, i) => {
    const link = Object.assign(element('a', '', stream.title), { href: `#stream-${i}` });
    const errors = stream.rates ? [stream.reference.length, ...[stream.der, ...stream.rates].map(percent)] : scored.map(() => '');
    body.append(row('td', [link, clock(stream.speech), stream.speakers.length, ...errors]));
  });
  Object.assign(byId('index'), { hidden: false, open: true });
}

function build(report) {
  const streams = report.streams.map(prepare);
  byId('description').textContent = streams.length ? report.description : 'The input held no speech.';
  byId('method').hidden = !report.rates;
  addFigures(report, streams);
  if (streams.length > 3) addIndex(report, streams);
  const waiting = new Map();
  const cardWatch = new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) {
      if (!isIntersecting || !waiting.has(target)) continue;
      new Card(target, waiting.get(target));
      waiting.delete(target);
      cardWatch.unobserve(target);
    }
  }, NEAR);
  streams.forEach((stream, i) => {
    const section = element('section', 'card stream waiting', element('h2', '', stream.title));
    section.id = `stream-${i}`;
    byId('streams').append(section);
    waiting.set(section, stream);
    cardWatch.observe(section);
  });
  addEventListener('resize', () => repaint(onScreen));
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => repaint(onScreen));
  addEventListener('beforeprint', () => {
    waiting.forEach((stream, section) => new Card(section, stream));
    waiting.clear();
    document.querySelectorAll('canvas').forEach((canvas) => onScreen.add(canvas));
    repaint(onScreen);
    paintStale();
  });
}

build(JSON.parse(byId('timelines').textContent));
