// A stream's words by speaker: those of the stretch in view, or those that a search finds in it.
'use strict';

class Transcript {
  /** Paragraphs are laid out as they are scrolled to, so many at a time. */
  static BATCH = 100;

  /** Without case and accents, character for character, so that a match can be marked in the text. */
  static fold = (text) => text.replace(/[^\0-@[-~]/g, (c) => (/[\u00c0-\u052f\u1e00-\u1fff]/.test(c) ? c.normalize('NFD') : c).toLowerCase()[0]);

  constructor(card, stream, found) {
    const box = card.section.querySelector('.transcript');
    const colors = new Map(stream.lanes.map((lane) => [lane.speaker?.name, lane.color]));
    this.all = stream.transcript.map(([start, end, speaker, text]) => ({ start, end, speaker, text, color: colors.get(speaker) ?? '--others' }));
    Object.assign(this, { card, matches: this.all, sought: '', hits: new Track('--ink') });
    [this.list, this.status] = [box.querySelector('ol'), box.querySelector('output')];
    box.hidden = false;
    box.querySelector('input').oninput = (event) => {
      this.search(event.target.value);
      found();
    };
    this.list.onscroll = () => this.list.scrollTop + 2 * this.list.clientHeight > this.list.scrollHeight && this.extend();
    this.show();
  }

  search(words) {
    const sought = (this.sought = Transcript.fold(words.normalize().trim().replace(/\s+/g, ' ')));
    const holds = (said) => (said.folded ??= Transcript.fold(`${said.speaker}\n${said.text}`.normalize())).includes(sought);
    this.matches = sought ? this.all.filter(holds) : this.all;
    const times = sought ? this.matches.map(({ start, end }) => [start, end]).sort((a, b) => a[0] - b[0]) : [];
    this.hits = Track.of(times.flat(), '--ink');
    this.show();
  }

  show() {
    const { view } = this.card;
    this.shown = this.matches.filter(({ start, end }) => !view.isZoomed || (end >= 1000 * view.from && start <= 1000 * view.to));
    const some = this.shown.length < this.matches.length ? `${this.shown.length.toLocaleString('en')} of ` : '';
    this.status.textContent = `${some}${count(this.matches.length, 'paragraph')}${this.sought ? ' found' : ''}`;
    this.list.replaceChildren();
    this.extend();
  }

  extend() {
    const from = this.list.childElementCount;
    this.list.append(...this.shown.slice(from, from + Transcript.BATCH).map((said) => this.item(said)));
  }

  item({ start, speaker, text, color }) {
    const time = element('button', '', clock(Math.floor(start / 1000)));
    time.title = 'Show it on the timeline';
    time.onclick = () => this.card.goTo(start / 1000);
    const words = Object.assign(element('p', '', ...this.marked(text)), { dir: 'auto' });
    return element('li', '', element('div', '', swatch(color), element('bdi', '', ...this.marked(speaker)), time), words);
  }

  marked(original) {
    if (!this.sought) return [original];
    const text = original.normalize();
    const [folded, parts] = [Transcript.fold(text), []];
    let from = 0;
    for (let at; (at = folded.indexOf(this.sought, from)) >= 0; from = at + this.sought.length) {
      parts.push(text.slice(from, at), element('mark', '', text.substr(at, this.sought.length)));
    }
    return [...parts, text.slice(from)];
  }
}
