// Fills in the page, and moves through the trace by mouse and keyboard.

const FRAME_MILLISECONDS = 600;
const READABLE_SCALE = 0.72; // below this the diagram scrolls, unless the reader asks to fit it
const LARGEST_FIT = 1.6;

const byId = (id) => document.getElementById(id);
const data = JSON.parse(byId("data").textContent);

function append(parent, tag, text, className) {
  const element = document.createElement(tag);
  element.textContent = visible(text);
  if (className) element.className = className;
  parent.append(element);
  return element;
}

function placeOf({file, line, column}) {
  return [file, line, column].filter((part) => part !== undefined).join(":");
}

function showVerdict() {
  const violation = data.violation;
  const put = (id, text) => (byId(id).textContent = visible(text));
  document.title = visible(`${violation ? violation.rule : "verified"}: ${data.name}`);
  put("name", data.name);
  if (!violation) {
    put("badge", "verified");
    put("headline", "No rule breaks, in runs of any length");
    put("details", `The search covered ${data.coverage}. This page plays one run.`);
    return;
  }
  byId("verdict").className = "violated";
  put("badge", `violated: ${violation.rule}`);
  put("place", placeOf(violation));
  put("headline", violation.message);
  put("details", violation.details.join(" "));
  for (const note of violation.notes) {
    append(append(byId("help"), "p", `${note.message}:`, "origin"), "code", placeOf(note));
  }
  violation.help.forEach((help, index) => {
    const line = append(byId("help"), "p", "");
    append(line, "b", index ? "Or: " : "Help: ");
    append(line, "span", index || !violation.effect ? help : `${help}. ${violation.effect}`);
  });
}

function showOmissions() {
  const parts = [
    [data.units.length, data.unitCount, "units"],
    [data.inputs.length + data.outputs.length, data.portCount, "ports"],
    [data.frames.length - data.steps.length, data.rowCount, "trace rows"],
  ].filter(([shown, all]) => shown < all).map(([shown, all, what]) => `${shown} of ${all} ${what}`);
  if (parts.length) byId("omissions").textContent = `Shown: ${parts.join(", ")}.`;
}

class Player {
  constructor(diagram) {
    this.diagram = diagram;
    this.timer = null;
    let step = -1;
    this.steps = data.frames.map((frame) => data.steps[(step += frame.opening ? 1 : 0)]);
    this.rows = data.frames.map((frame, index) => this.addRow(frame, index));
    byId("scrubber").max = this.last = data.frames.length - 1;
    this.index = data.violation ? this.last : 0;
  }

  addRow(frame, index) {
    const kind = ["opening", "failed", "discarded"].find((name) => frame[name]);
    const row = append(byId("trace"), "li", frame.opening ? this.steps[index].title : "", kind);
    row.addEventListener("click", () => this.jump(index));
    if (frame.opening) return row;
    row.title = [frame.remark, frame.line && `line ${frame.line}`, frame.discarded && "in a pass that is retried"]
      .filter(Boolean).join(", ");
    append(row, "span", String(frame.number), "number");
    append(row, "span", frame.text).style.marginLeft = `${frame.depth * 1.5}ch`;
    append(row, "span", frame.failed ? "deadlock" : frame.remark ?? "", "remark");
    return row;
  }

  timesAt(index) {
    const times = {units: [], inputs: [], outputs: []};
    for (const frame of data.frames.slice(0, index + 1)) {
      for (const side in times) frame[side].forEach((change) => (times[side][change[0]] = change));
    }
    return times;
  }

  showEnabled(frame) {
    const list = byId("enabled");
    byId("enabled-title").textContent = frame.failed ? "Enabled instead" : "Enabled next";
    list.replaceChildren();
    frame.enabled.forEach((action) => append(list, "li", action.text));
    if (frame.moreEnabled) append(list, "li", `and ${frame.moreEnabled} more`);
    if (!list.children.length) append(list, "li", "nothing");
  }

  show(index) {
    this.rows[this.index].removeAttribute("aria-current");
    this.index = Math.max(0, Math.min(this.last, index));
    const [frame, step, row] = [data.frames, this.steps, this.rows].map((list) => list[this.index]);
    row.setAttribute("aria-current", "step");
    byId("scrubber").value = this.index;
    byId("now").textContent = visible(frame.opening ? step.title : `${frame.number}  ${frame.text}`);
    this.showEnabled(frame);
    reveal(byId("trace"), row);
    const subject = this.diagram.show(frame, step, this.timesAt(this.index));
    if (subject) reveal(byId("viewport"), subject);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = null;
    byId("play").textContent = "Play";
  }

  jump(index) {
    this.pause();
    this.show(index);
  }

  toggle() {
    if (this.timer !== null) return this.pause();
    if (this.index === this.last) this.show(0);
    byId("play").textContent = "Pause";
    this.timer = setInterval(() => {
      this.show(this.index + 1);
      if (this.index === this.last) this.pause();
    }, FRAME_MILLISECONDS);
  }

  // To the beginning of the step before or after, or else to that end of the trace.
  skip(direction) {
    let index = this.index + direction;
    while (index > 0 && index < this.last && !data.frames[index].opening) index += direction;
    this.jump(index);
  }
}

// Scrolls one pane, and never the page, to bring something that is out of sight to its middle.
function reveal(pane, element) {
  const [outer, inner] = [pane.getBoundingClientRect(), element.getBoundingClientRect()];
  const shift = (low, high) => inner[low] >= outer[low] && inner[high] <= outer[high]
    ? 0 : (inner[low] + inner[high] - outer[low] - outer[high]) / 2;
  pane.scrollBy(shift("left", "right"), shift("top", "bottom"));
}

class Camera {
  constructor(viewport, extent) {
    [this.viewport, this.extent] = [viewport, extent];
    this.fit(READABLE_SCALE);
    viewport.addEventListener("pointermove", (event) => {
      if (event.buttons === 1 && event.pointerType === "mouse") viewport.scrollBy(-event.movementX, -event.movementY);
    });
  }

  zoom(scale) {
    this.scale = Math.max(0.05, Math.min(4, scale));
    byId("diagram").setAttribute("width", Math.floor(this.extent.width * this.scale));
    byId("diagram").setAttribute("height", Math.floor(this.extent.height * this.scale));
  }

  fit(least) {
    const room = this.viewport.getBoundingClientRect();
    this.zoom(Math.max(least, Math.min(LARGEST_FIT, room.width / this.extent.width, room.height / this.extent.height)));
  }
}

function listen(player, camera) {
  const commands = [
    ["first", ["Home"], () => player.jump(0)],
    ["back", ["ArrowLeft", "ArrowUp"], () => player.jump(player.index - 1)],
    ["play", [" "], () => player.toggle()],
    ["next", ["ArrowRight", "ArrowDown"], () => player.jump(player.index + 1)],
    ["last", ["End"], () => player.jump(player.last)],
    [null, ["PageUp"], () => player.skip(-1)],
    [null, ["PageDown"], () => player.skip(1)],
    ["zoom-out", ["-"], () => camera.zoom(camera.scale / 1.25)],
    ["zoom-fit", ["0"], () => camera.fit(0)],
    ["zoom-in", ["+", "="], () => camera.zoom(camera.scale * 1.25)],
  ];
  for (const [id, , act] of commands) byId(id)?.addEventListener("click", act);
  byId("scrubber").addEventListener("input", (event) => player.jump(Number(event.target.value)));
  addEventListener("resize", () => camera.fit(READABLE_SCALE));
  addEventListener("keydown", (event) => {
    const command = commands.find(([, keys]) => keys.includes(event.key));
    if (!command || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    command[2]();
  });
}

function start() {
  showVerdict();
  showOmissions();
  const diagram = new Diagram(byId("diagram"), data, byId("viewport").getBoundingClientRect());
  const camera = new Camera(byId("viewport"), diagram.extent);
  const player = new Player(diagram);
  player.show(player.index);
  listen(player, camera);
}

start();
