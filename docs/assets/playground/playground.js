// Joins the form, the worker, the address and the views. Only a click or a key starts a run.

import { MAX_LENGTH, readAddress, writeAddress } from "./address.js";
import { button, html } from "./dom.js";
import { Form } from "./form.js";
import { banner } from "./pieces.js";
import { Progress } from "./progress.js";
import { resultView } from "./result-view.js";
import { Runner, Stopped, findRuntime } from "./runner.js";
import { walkView } from "./walk-view.js";

const ADDRESS_DELAY_MS = 400; // Browsers limit how often a page may rewrite its address.

export async function mount(root) {
  const runtime = await findRuntime();
  const catalogue = JSON.parse(document.querySelector("[data-catalogue]").dataset.catalogue);
  new Playground(root, catalogue, runtime);
}

class Playground {
  /** By action: the request whose answer is shown, as JSON. */
  #answered = {};
  /** The steps of the walk, and the request that they belong to. */
  #walk = { of: null, path: [] };
  #addressTimer;

  constructor(root, catalogue, runtime) {
    this.root = root;
    this.runner = runtime && new Runner(runtime);
    this.progress = new Progress(root);
    this.form = new Form(root.querySelector("form"), catalogue, () => this.#changed());
    this.buttons = this.form.element.elements;

    this.form.element.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#run(this.form.request, this.#path);
    });
    this.form.element.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) this.buttons.run.click();
    });
    root.addEventListener("keydown", ({ key }) => key === "Escape" && this.runner?.stop());
    this.buttons.stop.addEventListener("click", () => this.runner.stop());
    this.buttons.share.addEventListener("click", () => this.#share());
    addEventListener("hashchange", () => this.#open(readAddress()));
    document.querySelector(".pg-tries").addEventListener("click", ({ target }) => {
      if (!target.closest("a")) return;
      // After the browser has followed the link.
      setTimeout(() => {
        this.buttons.run.focus({ preventScroll: true });
        root.scrollIntoView();
      });
    });

    this.buttons.run.disabled = !runtime;
    root.querySelector(".pg-missing").hidden = Boolean(runtime);
    if (runtime) {
      const bytes = Object.values(runtime.manifest.sizes).reduce((sum, size) => sum + size);
      this.progress.say(`The first run loads Python (${Math.round(bytes / 1e6)} MB).`, "");
    }
    this.#open(readAddress() ?? {});
    this.form.element.hidden = false;
  }

  get #path() {
    return this.#walk.of === JSON.stringify(this.form.request) ? this.#walk.path : [];
  }

  #output(action) {
    return this.root.querySelector(`[data-output="${action}"]`);
  }

  #open(shared) {
    if (shared === null) return;
    clearTimeout(this.#addressTimer);
    const unknown = this.form.fill(shared);
    this.#walk = { of: JSON.stringify(this.form.request), path: shared.path ?? [] };
    if (this.form.action === "walk") delete this.#answered.walk;
    const notice = this.root.querySelector(".pg-address");
    notice.hidden = !shared.tooLong && !unknown.length;
    notice.textContent = shared.tooLong
      ? `The address has more than ${MAX_LENGTH.toLocaleString("en")} characters of input, so it was not read.`
      : `The address names an unknown ${unknown.join(" and ")}, so the default is shown.`;
    this.#refresh();
  }

  #changed() {
    this.root.querySelector(".pg-address").hidden = true;
    this.#refresh();
    clearTimeout(this.#addressTimer);
    this.#addressTimer = setTimeout(() => this.#writeAddress(), ADDRESS_DELAY_MS);
  }

  /** Shows this action's answer, faded if it belongs to another input. */
  #refresh() {
    for (const output of this.root.querySelectorAll("[data-output]")) {
      const action = output.dataset.output;
      output.hidden = action !== this.form.action || !output.firstChild;
      const stale = this.#answered[action] !== JSON.stringify(this.form.request);
      output.classList.toggle("pg-stale", stale);
      if (action === "walk") output.inert = stale;
    }
    const shown = this.root.querySelector(".pg-stale:not([hidden])");
    this.root.querySelector(".pg-outdated").hidden = !shown || this.runner.busy;
  }

  #writeAddress() {
    return writeAddress({ ...this.form.shared, path: this.#path });
  }

  async #share() {
    if (!this.#writeAddress()) return this.progress.say("This machine is too long for an address.");
    try {
      await navigator.clipboard.writeText(location.href);
      this.progress.say("The address is copied. It holds this input.");
    } catch {
      this.progress.say("Copy the address from the address bar. It holds this input.");
    }
  }

  #setBusy(busy) {
    const { run, stop } = this.buttons;
    const [on, off] = busy ? [stop, run] : [run, stop];
    const hadFocus = document.activeElement === off;
    on.disabled = false;
    off.disabled = true;
    if (hadFocus) on.focus({ preventScroll: true });
  }

  async #run(request, path, onward = 0) {
    if (!this.runner || this.runner.busy) return;
    const { action } = request;
    const walking = action === "walk";
    const cold = !this.runner.started;
    const asking = this.runner.ask(walking ? { ...request, path, onward } : request, (...news) =>
      this.progress.update(...news),
    );
    this.#setBusy(true);
    this.progress.start();
    if (!walking) delete this.#answered[action];
    this.#changed();
    try {
      const answer = await asking;
      if (walking) this.#walk = { of: JSON.stringify(request), path: answer.path ?? [] };
      this.#show(request, this.#view(answer, request));
      const took = `Done in ${this.progress.seconds.toFixed(1)} s${cold ? ", with the start of Python" : ""}.`;
      this.progress.end(walking || answer.refused ? "" : took, `${answer.banner.title}. ${answer.banner.text}`);
    } catch (error) {
      if (error instanceof Stopped) {
        if (!walking) this.#output(action).replaceChildren();
        this.progress.end("Stopped, with no verdict. The next run starts Python again.");
      } else {
        const title = "The run broke off, with no verdict";
        const text = "Python did not load, ran out of memory or met a bug. Run again to restart it.";
        const cause = html("pre", { class: "pg-report", tabindex: 0 }, error.message);
        this.#show(request, banner({ tone: "open", title, text }, cause));
        this.progress.end("", title);
      }
    }
    this.#setBusy(false);
    this.#changed();
    this.#writeAddress();
  }

  #view(answer, request) {
    if (answer.refused) return this.#refusal(answer, request);
    if (request.action !== "walk") return resultView(answer, request);
    return walkView(answer, (path, onward) => this.#run(request, path, onward));
  }

  #refusal({ banner: message, line }, request) {
    const { editor } = this.form;
    if (editor.text === request.machine) editor.markError(line);
    if (line) return banner(message, button(`Go to line ${line}`, () => editor.selectLine(line)));
    const suggest = () => {
      this.form.suggest();
      this.buttons.run.focus();
      this.#run(this.form.request, []);
    };
    return banner(message, request.action === "break" && button("Run on the suggested machine", suggest));
  }

  #show(request, view) {
    const output = this.#output(request.action);
    const focused = output.contains(document.activeElement) ? document.activeElement : null;
    output.replaceChildren(html("div", {}, view));
    this.#answered[request.action] = JSON.stringify(request);
    this.#refresh();
    if (focused) {
      const again = output.querySelector(`[data-key="${focused.dataset.key}"]:enabled`);
      (again ?? output).focus({ preventScroll: true });
    }
    // A reader who is typing, or has scrolled away from the buttons, is left where they are.
    if (focused || document.activeElement === this.buttons.stop) {
      output.querySelector(".pg-banner").scrollIntoView({ block: "nearest" });
    }
  }
}
