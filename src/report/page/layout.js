// Places units on a grid, and routes couplings through the channels between its rows and columns,
// so that no coupling crosses a unit. A link is {output, input, from, to, fromY, toY}: its ports,
// their units, and each port's height within its unit.

const LANE = 7;
const CHANNEL_MARGIN = 17;

// Each unit comes after one that feeds it, where that is possible.
function flowOrder(count, links) {
  const consumers = Array.from({length: count}, () => []);
  const fed = new Set();
  for (const link of links.filter(({from, to}) => from !== to)) {
    consumers[link.from].push(link.to);
    fed.add(link.to);
  }
  const order = new Set();
  const visit = (unit) => {
    if (order.has(unit)) return;
    order.add(unit);
    consumers[unit].forEach(visit);
  };
  const units = [...consumers.keys()];
  [...units.filter((unit) => !fed.has(unit)), ...units].forEach(visit);
  return [...order];
}

// A link is shortest when it goes to the next column of the same row.
function linkCost(from, to) {
  const across = Math.abs(to.column - from.column - 1);
  return across + Math.abs(to.row - from.row) + (across ? 1 : 0);
}

// Swaps pairs of units for as long as that shortens their links.
function shorten(cells, links) {
  const touching = cells.map((_, unit) => links.filter(({from, to}) => from === unit || to === unit));
  const cost = (unit) =>
    touching[unit].reduce((sum, {from, to}) => sum + linkCost(cells[from], cells[to]), 0);
  const swap = (a, b) => ([cells[a], cells[b]] = [cells[b], cells[a]]);
  for (let sweep = 0, improved = true; improved && sweep < 8; sweep++) {
    improved = false;
    for (let a = 0; a < cells.length; a++) {
      for (let b = a + 1; b < cells.length; b++) {
        const before = cost(a) + cost(b);
        swap(a, b);
        if (cost(a) + cost(b) < before) improved = true;
        else swap(a, b);
      }
    }
  }
}

// The number of columns with which the drawing can be shown largest.
function chooseColumns(boxes, room) {
  const typical = (size) => boxes.reduce((sum, box) => sum + box[size], 0) / boxes.length + 60;
  const [width, height] = [typical("width"), typical("height")];
  const scale = (columns) =>
    Math.min(1, room.width / (columns * width), room.height / (Math.ceil(boxes.length / columns) * height));
  let best = 1;
  for (let columns = 2; columns <= boxes.length; columns++) {
    if (scale(columns) >= scale(best)) best = columns;
  }
  return best;
}

// The links of one output share a stretch in each channel that they pass through.
function claim(channel, output, ...places) {
  const stretch = channel.get(output) ?? {low: Infinity, high: -Infinity};
  stretch.low = Math.min(stretch.low, ...places);
  stretch.high = Math.max(stretch.high, ...places);
  channel.set(output, stretch);
  return stretch;
}

// Gives overlapping stretches different lanes, and returns the channel's breadth.
function assignLanes(channel) {
  const ends = [];
  for (const stretch of [...channel.values()].sort((a, b) => a.low - b.low)) {
    const free = ends.findIndex((end) => end < stretch.low);
    stretch.lane = free < 0 ? ends.length : free;
    ends[stretch.lane] = stretch.high;
  }
  return 2 * CHANNEL_MARGIN + Math.max(0, ends.length - 1) * LANE;
}

// Lays channels and tracks side by side, beginning and ending with a channel.
function spread(channels, sizes) {
  const starts = [];
  let end = 0;
  channels.forEach((channel, index) => {
    const breadth = assignLanes(channel);
    for (const stretch of channel.values()) stretch.at = end + CHANNEL_MARGIN + stretch.lane * LANE;
    starts.push(end + breadth);
    end += breadth + (sizes[index] ?? 0);
  });
  return {starts, end};
}

function trackSizes(boxes, cells, track, size) {
  const sizes = [];
  cells.forEach((cell, unit) => {
    sizes[cell[track]] = Math.max(sizes[cell[track]] ?? 0, boxes[unit][size]);
  });
  return sizes;
}

// Gives each box its x and y and each link its path, and returns the size of the whole.
function layOut(boxes, links, room) {
  const columns = chooseColumns(boxes, room);
  const cells = [];
  flowOrder(boxes.length, links).forEach((unit, index) => {
    cells[unit] = {column: index % columns, row: Math.floor(index / columns)};
  });
  shorten(cells, links);
  const widths = trackSizes(boxes, cells, "column", "width");
  const heights = trackSizes(boxes, cells, "row", "height");
  const channelsAround = (tracks) => Array.from({length: tracks.length + 1}, () => new Map());
  const [upright, level] = [channelsAround(widths), channelsAround(heights)];

  const detours = links.map((link) => {
    const [from, to] = [cells[link.from], cells[link.to]];
    if (to.column === from.column + 1) return null;
    return claim(level[to.row < from.row ? from.row : from.row + 1], link.output, from.column + 1, to.column);
  });
  const rows = spread(level, heights);
  boxes.forEach((box, unit) => (box.y = rows.starts[cells[unit].row]));

  const routes = links.map((link, index) => {
    const [start, end] = [boxes[link.from].y + link.fromY, boxes[link.to].y + link.toY];
    const middle = detours[index]?.at ?? end;
    const leaving = claim(upright[cells[link.from].column + 1], link.output, start - 3, start + 3, middle);
    const arriving = claim(upright[cells[link.to].column], link.output, middle, end - 3, end + 3);
    return {start, middle, end, leaving, arriving};
  });
  const across = spread(upright, widths);
  boxes.forEach((box, unit) => {
    box.x = across.starts[cells[unit].column] + (widths[cells[unit].column] - box.width) / 2;
  });
  links.forEach((link, index) => {
    const {start, middle, end, leaving, arriving} = routes[index];
    const [from, to] = [boxes[link.from], boxes[link.to]];
    link.path = `M${from.x + from.width} ${start}H${leaving.at}V${middle}H${arriving.at}V${end}H${to.x - 7}`;
  });
  return {width: across.end, height: rows.end};
}
