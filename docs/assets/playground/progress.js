// The line under the buttons: what runs and for how long. Screen readers hear only some of it.

const QUIET_MS = 5000;

export class Progress {
  #bar;
  #text;
  #clock;
  #live;
  #timer;
  #started = 0;
  #announced = 0;

  constructor(root) {
    this.#bar = root.querySelector(".pg-bar");
    this.#text = root.querySelector(".pg-status");
    this.#clock = root.querySelector(".pg-clock");
    this.#live = root.querySelector(".pg-live");
  }

  get seconds() {
    return (performance.now() - this.#started) / 1000;
  }

  start() {
    this.#started = performance.now();
    this.#timer = setInterval(() => {
      this.#clock.textContent = `${Math.round(this.seconds)} s`;
    }, 1000);
    this.#bar.hidden = false;
    this.update("Working");
  }

  /** `share` is the part that is done, where that is known. */
  update(message, share = null) {
    this.#text.textContent = `${message}…`;
    this.#bar.classList.toggle("pg-endless", share === null);
    this.#bar.style.setProperty("--share", share ?? 0);
    if (performance.now() - this.#announced > QUIET_MS) this.#announce(message);
  }

  end(message, spoken = message) {
    clearInterval(this.#timer);
    this.#bar.hidden = true;
    this.#clock.textContent = "";
    this.say(message, spoken);
  }

  say(message, spoken = message) {
    this.#text.textContent = message;
    this.#announce(spoken);
  }

  #announce(message) {
    this.#announced = performance.now();
    this.#live.textContent = message;
  }
}
