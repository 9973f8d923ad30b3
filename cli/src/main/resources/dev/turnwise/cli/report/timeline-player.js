// Plays a stream's recording from where its timeline is clicked, and shows how far it has come.
'use strict';

class Player {
  /** A press that moves by more pixels than this is a drag. */
  static SLIP = 4;

  /** The path leads from the page to the recording. Nothing is loaded until it is played. */
  constructor(card, view, path) {
    const box = card.querySelector('.player');
    const [audio, note] = [box.querySelector('audio'), box.querySelector('span')];
    Object.assign(this, { view, audio, head: card.querySelector('.playhead') });
    box.hidden = false;
    note.textContent = `Click a turn to play ${path.at(-1)} from there.`;
    audio.src = `./${path.map(encodeURIComponent).join('/')}`;
    audio.onerror = () => {
      note.textContent = `To hear it, put ${path.join('/')} beside this page, in a format that this browser plays.`;
    };
    audio.onplay = () => {
      document.querySelectorAll('audio').forEach((other) => other !== audio && other.pause());
      this.follow();
    };
    audio.onseeked = () => this.show();
  }

  listenTo(canvas) {
    let pressedAt;
    canvas.addEventListener('pointerdown', (event) => (pressedAt = event.clientX));
    canvas.addEventListener('click', (event) => {
      if (Math.abs(event.clientX - pressedAt) > Player.SLIP || event.detail > 1) return;
      this.play(this.view.from + across(event) * this.view.span);
    });
  }

  play(time) {
    if (this.audio.error) this.audio.load();
    this.audio.currentTime = time;
    // The note under the timeline tells of a failure.
    this.audio.play().catch(() => {});
  }

  follow() {
    this.show();
    if (!this.audio.paused && !this.audio.error) requestAnimationFrame(() => this.follow());
  }

  show() {
    const share = (this.audio.currentTime - this.view.from) / this.view.span;
    this.head.hidden = !this.audio.readyState || share < 0 || share > 1;
    this.head.style.setProperty('--share', share);
  }
}
