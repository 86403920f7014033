// Draws the scenario in the papers' notation, and marks it for one frame of the trace. Names reach
// the page only as text nodes.

const ROW = 20;
const SQUARE = 14;
const LONGEST_NAME = 26;
const MOST_FEEDTHROUGH = 30; // a unit with more shows only those of the output in use

// Control characters, and invisible ones such as direction overrides, show as escapes.
function visible(text) {
  return text.replace(/[\u0000-\u001f\u007f-\u009f\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff]/g,
    (character) => "\\u" + character.charCodeAt(0).toString(16).padStart(4, "0"));
}

// Two right-to-left names would otherwise change places around an arrow, which does not turn.
function isolated(name) {
  return `\u2068${name}\u2069`;
}

function shortened(name) {
  const letters = [...visible(name)];
  if (letters.length <= LONGEST_NAME) return letters.join("");
  return [...letters.slice(0, LONGEST_NAME / 2 - 1), "\u2026", ...letters.slice(-LONGEST_NAME / 2)].join("");
}

function draw(parent, tag, attributes, text) {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  parent.append(element);
  return element;
}

class Diagram {
  constructor(svg, data, room) {
    this.data = data;
    this.ruler = document.createElement("canvas").getContext("2d");
    const times = new Set(data.frames.flatMap((frame) =>
      [...frame.units, ...frame.inputs, ...frame.outputs].map(([, text]) => text)));
    this.timeWidth = Math.max(...[...times].map((text) => this.measure(text, "italic 11px"))) + 7;
    this.units = data.units.map((unit) => ({...unit, inputs: [], outputs: []}));
    this.inputs = data.inputs.map((port) => this.attach(port, "inputs"));
    this.outputs = data.outputs.map((port) => this.attach(port, "outputs"));
    this.units.forEach((unit) => this.size(unit));
    this.links = this.findLinks();
    this.extent = layOut(this.units, this.links, room);
    svg.setAttribute("viewBox", `0 0 ${this.extent.width} ${this.extent.height}`);
    this.wires = draw(svg, "g", {});
    this.links.forEach((link) => this.drawLink(link));
    this.units.forEach((unit) => this.drawUnit(svg, unit));
  }

  measure(text, font) {
    this.ruler.font = `${font} system-ui, sans-serif`;
    return Math.ceil(this.ruler.measureText(text).width);
  }

  attach(port, side) {
    const unit = this.units[port.unit];
    const attached = {...port, fullName: visible(`${unit.name}.${port.name}`), label: shortened(port.name)};
    attached.labelWidth = this.measure(attached.label, "12px");
    unit[side].push(attached);
    return attached;
  }

  // Outputs lie half a row below inputs, so that couplings in one channel never overlap.
  size(unit) {
    const side = (ports) =>
      ports.length ? Math.max(...ports.map((port) => port.labelWidth)) + this.timeWidth + 11 : 0;
    const feeds = unit.outputs.some((port) => port.stepping.length || port.initializing.length);
    unit.traits = [unit.canReject && "can reject", !unit.canSave && "cannot save"].filter(Boolean).join(", ");
    const top = unit.traits ? 2 * ROW + 10 : 2 * ROW;
    unit.inputs.forEach((port, index) => (port.y = top + index * ROW));
    unit.outputs.forEach((port, index) => (port.y = top + (index + 0.5) * ROW));
    [unit.left, unit.right] = [side(unit.inputs), side(unit.outputs)];
    unit.width = Math.max(unit.left + unit.right + (feeds ? 28 : 4),
      this.measure(shortened(unit.name), "bold 13px") + 1.4 * this.timeWidth + 24,
      this.measure(unit.traits, "11px") + 16);
    unit.height = top + Math.max(unit.inputs.length, unit.outputs.length + 0.5) * ROW - 6;
  }

  // The couplings of every step, since configurations may change them.
  findLinks() {
    const links = new Map();
    for (const step of this.data.steps) {
      step.sources.forEach((output, input) => {
        if (output === null) return;
        const [from, to] = [this.outputs[output], this.inputs[input]];
        links.set(`${output} ${input}`, {output, input, from: from.unit, to: to.unit, fromY: from.y, toY: to.y});
      });
    }
    return [...links.values()];
  }

  drawLink(link) {
    const [from, to] = [this.outputs[link.output], this.inputs[link.input]];
    link.element = draw(this.wires, "path", {class: "wire", d: link.path});
    draw(link.element, "title", {}, `${isolated(from.fullName)} \u2192 ${isolated(to.fullName)}`);
  }

  drawPort(unit, port, isInput) {
    const x = isInput ? 0 : unit.width;
    const inwards = isInput ? 1 : -1;
    port.element = draw(unit.element, "g", {class: isInput ? "port input" : "port output"});
    draw(port.element, "title", {}, port.fullName);
    draw(port.element, "rect", {x: x - SQUARE / 2, y: port.y - SQUARE / 2, width: SQUARE, height: SQUARE});
    draw(port.element, "text", {class: "name", x: x + inwards * 11, y: port.y}, port.label);
    port.time = draw(port.element, "text", {class: "time", x: x + inwards * (16 + port.labelWidth), y: port.y});
    if (isInput) port.letter = draw(port.element, "text", {class: "letter", x, y: port.y});
    const point = (pointed) => {
      for (const link of this.links) {
        if ((isInput ? this.inputs[link.input] : this.outputs[link.output]) !== port) continue;
        link.element.classList.toggle("pointed", pointed);
        this.wires.append(link.element);
      }
    };
    port.element.addEventListener("pointerenter", () => point(true));
    port.element.addEventListener("pointerleave", () => point(false));
  }

  drawUnit(svg, unit) {
    unit.element = draw(svg, "g", {class: "unit", transform: `translate(${unit.x} ${unit.y})`});
    draw(unit.element, "title", {}, visible(unit.name));
    unit.box = draw(unit.element, "rect", {width: unit.width, height: unit.height, rx: 5});
    draw(unit.element, "text", {class: "name", x: 8, y: 15}, shortened(unit.name));
    unit.time = draw(unit.element, "text", {class: "time", x: unit.width - 8, y: 15});
    if (unit.traits) draw(unit.element, "text", {class: "traits", x: 8, y: 31}, unit.traits);
    unit.feedthrough = draw(unit.element, "g", {});
    unit.inputs.forEach((port) => this.drawPort(unit, port, true));
    unit.outputs.forEach((port) => this.drawPort(unit, port, false));
  }

  // How far a port's texts extend into its unit.
  reach(port) {
    return 18 + port.labelWidth + this.measure(port.time.textContent, "italic 11px");
  }

  showFeedthrough(unit, phase, frame, blamed) {
    const crowded = unit.outputs.reduce((sum, port) => sum + port[phase].length, 0) > MOST_FEEDTHROUGH;
    unit.feedthrough.replaceChildren();
    for (const output of unit.outputs) {
      const inUse = output === this.outputs[frame.output];
      for (const input of crowded && !inUse ? [] : output[phase]) {
        const mark = !inUse ? "" : !frame.failed ? "active" : input === blamed.input ? "failed" : "";
        draw(unit.feedthrough, "path", {
          class: `feedthrough ${mark}`,
          d: `M${this.reach(this.inputs[input])} ${this.inputs[input].y}H${unit.left + 2}` +
            `L${unit.width - unit.right - 8} ${output.y}H${unit.width - this.reach(output)}`,
        });
      }
    }
  }

  showMarks(side, times, frame, blamed) {
    const enabled = new Set(frame.enabled.map((action) =>
      side === "unit" && ("input" in action || "output" in action) ? null : action[side]));
    this[side + "s"].forEach((item, index) => {
      const [, text, value] = times[side + "s"][index];
      const marks = item.element.classList;
      item.time.textContent = text;
      marks.toggle("enabled", enabled.has(index));
      marks.toggle("active", index === frame[side]);
      marks.toggle("failed", index === blamed[side] || (frame.failed === true && index === frame[side]));
      if (side === "unit") return;
      const now = times.units[item.unit][2];
      marks.toggle("current", value === now);
      marks.toggle("ahead", value !== null && value > now);
    });
  }

  // `times` has the latest change of each unit, input and output.
  show(frame, step, times) {
    const blamed = frame.failed ? this.data.violation : {};
    for (const side of ["unit", "input", "output"]) this.showMarks(side, times, frame, blamed);
    this.inputs.forEach((port, index) => (port.letter.textContent = step.reactive[index] ? "r" : "d"));
    for (const unit of this.units) {
      this.showFeedthrough(unit, step.initializing ? "initializing" : "stepping", frame, blamed);
    }
    for (const {element, input, output} of this.links) {
      element.classList.toggle("hidden", step.sources[input] !== output);
      element.classList.toggle("active", input === frame.input);
      element.classList.toggle("failed", input === blamed.input);
      if (input === frame.input || input === blamed.input) this.wires.append(element);
    }
    return this.units[frame.unit ?? blamed.unit]?.box;
  }
}
