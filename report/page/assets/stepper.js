// The controls of a stepper. The keys go to the one whose section fills most of the window, and
// never to one that is hidden.
/* global element, onResize */
/* exported Stepper */

class Stepper {
  /** @type {Stepper[]} */
  static all = [];

  static playDelay = 600;

  /**
   * @param {HTMLElement} place
   * @param {number} last The steps are 0 to `last`.
   * @param {(step: number) => void} show
   */
  constructor(place, last, show) {
    this.place = place;
    this.last = last;
    this.show = show;
    this.step = 0;
    this.timer = 0;

    this.counter = element("output");
    this.slider = Object.assign(element("input"), {
      type: "range",
      ariaLabel: "Step",
    });
    this.slider.addEventListener("input", () => this.jumpTo(Number(this.slider.value)));
    this.playButton = Stepper.button("Play", "Play or pause", () => this.togglePlay());
    this.playButton.className = "play";

    const buttons = [
      Stepper.button("⇤", "First step", () => this.jumpTo(0)),
      Stepper.button("←", "Previous step", () => this.jumpTo(this.step - 1)),
      Stepper.button("→", "Next step", () => this.jumpTo(this.step + 1)),
      Stepper.button("⇥", "Last step", () => this.jumpTo(this.last)),
    ];
    const progress = element("div", "progress", this.slider, this.counter);
    place.prepend(element("div", "controls", ...buttons, this.playButton, progress));

    onResize(place, () => this.show(this.step));
    Stepper.all.push(this);
    this.goTo(0);
  }

  /**
   * @param {string} text
   * @param {string} title
   * @param {() => void} action
   * @returns {HTMLButtonElement}
   */
  static button(text, title, action) {
    const button = Object.assign(element("button", "", text), { title, ariaLabel: title });
    button.addEventListener("click", action);
    return button;
  }

  /** @param {number} step */
  goTo(step) {
    this.step = Math.max(0, Math.min(step, this.last));
    this.slider.max = String(this.last);
    this.slider.value = String(this.step);
    this.counter.textContent = `${this.step} / ${this.last}`;
    this.show(this.step);
  }

  /** @param {number} step */
  jumpTo(step) {
    this.pause();
    this.goTo(step);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = 0;
    this.playButton.textContent = "Play";
  }

  togglePlay() {
    if (this.timer) {
      this.pause();
      return;
    }

    this.goTo(this.step === this.last ? 0 : this.step + 1);
    this.playButton.textContent = "Pause";
    this.timer = setInterval(() => {
      // A timer outlives its page, if the frame is given another.
      if (this.step === this.last || !this.slider.isConnected) {
        this.pause();
      } else {
        this.goTo(this.step + 1);
      }
    }, Stepper.playDelay);
  }

  /** @returns {number} How much of its section is in the window; less than 0 if none. */
  visibleHeight() {
    const { top, bottom } = (this.place.closest("section") ?? this.place).getBoundingClientRect();
    return Math.min(bottom, innerHeight) - Math.max(top, 0);
  }

  /** @param {KeyboardEvent} event */
  static handleKey(event) {
    const [stepper] = Stepper.all
      .filter(({ place }) => place.clientWidth > 0)
      .sort((left, right) => right.visibleHeight() - left.visibleHeight());
    if (!stepper || event.ctrlKey || event.metaKey || event.altKey) {
      return;
    }

    /** @type {Record<string, (() => void) | undefined>} */
    const actions = {
      ArrowLeft: () => stepper.jumpTo(stepper.step - 1),
      ArrowRight: () => stepper.jumpTo(stepper.step + 1),
      Home: () => stepper.jumpTo(0),
      End: () => stepper.jumpTo(stepper.last),
      p: () => stepper.togglePlay(),
    };
    const action = actions[event.key];
    if (action) {
      event.preventDefault();
      action();
    }
  }
}

document.addEventListener("keydown", Stepper.handleKey);

// On paper, a stepper that has not been moved shows its result.
addEventListener("beforeprint", () =>
  Stepper.all.forEach((stepper) => stepper.jumpTo(stepper.step || stepper.last)),
);
