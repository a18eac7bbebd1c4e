// Sorts, filters and pages the tables, and draws decompositions. Without it the page shows every
// row. It moves elements and sets text, and never parses a string as HTML.
"use strict";

const grouped = (number) => number.toLocaleString("en-US");

function button(content, onClick) {
  const element = document.createElement("button");
  element.type = "button";
  element.append(...content);
  element.addEventListener("click", () => onClick(element));
  return element;
}

/** A table with one tbody for each item, of which it shows the first that pass a filter. */
class List {
  constructor(table) {
    this.table = table;
    this.items = [...table.tBodies];
    this.page = Number(table.dataset.page);
    this.limit = this.page;
    this.passes = () => true;
    this.more = button([], () => {
      this.limit *= 5;
      this.show();
    });
    this.more.className = "more";
    table.parentElement.after(this.more);
    for (const header of table.querySelectorAll("th[data-sort]")) {
      header.append(button([...header.childNodes], () => this.sort(header)));
    }
    this.show();
  }

  /** Returns how many items pass. */
  filter(passes) {
    this.passes = passes;
    this.limit = this.page;
    return this.show();
  }

  show() {
    let passed = 0;
    for (const item of this.items) {
      item.hidden = !this.passes(item) || ++passed > this.limit;
    }
    this.more.hidden = passed <= this.limit;
    this.more.textContent = `Show more (${grouped(passed - this.limit)} left)`;
    return passed;
  }

  /** Numbers start with the largest. Empty cells come last in either direction. */
  sort(header) {
    const isText = header.dataset.sort === "text";
    const wasSorted = header.getAttribute("aria-sort");
    const ascending = wasSorted ? wasSorted === "descending" : !header.classList.contains("n");
    for (const other of header.parentElement.cells) other.removeAttribute("aria-sort");
    header.setAttribute("aria-sort", ascending ? "ascending" : "descending");

    const key = (item) => {
      const cell = item.rows[0].cells[header.cellIndex];
      return cell.dataset.key ?? (isText ? cell.textContent : cell.textContent.replaceAll(",", ""));
    };
    const compare = isText ? new Intl.Collator("en", { numeric: true }).compare : (a, b) => a - b;
    this.items = this.items
      .map((item) => [key(item), item])
      .sort(([a], [b]) => (a === "") - (b === "") || (ascending ? compare(a, b) : compare(b, a)))
      .map(([, item]) => item);
    this.table.append(...this.items);
    this.show();
  }
}

function shape(name, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

/** A forest from left to right, given each clause's parent. A leaf takes a line of its own. */
function drawForest(parents) {
  const step = { x: 42, y: 30 };
  const margin = 14;
  const children = Array.from({ length: parents.length + 1 }, () => []);
  parents.forEach((parent, index) => children[parent].push(index + 1));

  const places = new Map();
  let leaves = 0;
  const place = (clause, depth) => {
    const lines = children[clause].map((child) => place(child, depth + 1));
    const line = lines.length ? (lines[0] + lines.at(-1)) / 2 : leaves++;
    places.set(clause, { x: margin + depth * step.x, y: margin + line * step.y });
    return line;
  };
  children[0].forEach((root) => place(root, 0));

  const extent = (axis) => Math.max(...[...places.values()].map((at) => at[axis])) + margin;
  const svg = shape("svg", { class: "tree", width: extent("x"), height: extent("y") });
  for (const [clause, { x, y }] of places) {
    const above = places.get(parents[clause - 1]);
    if (above) svg.prepend(shape("line", { x1: above.x, y1: above.y, x2: x, y2: y }));
    const label = shape("text", { x, y });
    label.textContent = clause;
    svg.append(shape("circle", { class: above ? "" : "root", cx: x, cy: y, r: 11 }), label);
  }
  return svg;
}

/** Makes a formula's name open and close its details. */
function foldDetails(item) {
  const [summary, details] = item.rows;
  const toggle = button([...summary.cells[0].childNodes], () => {
    details.hidden = !details.hidden;
    toggle.setAttribute("aria-expanded", !details.hidden);
    const tree = details.querySelector("[data-tree]");
    if (tree && !tree.querySelector("svg")) {
      tree.replaceChildren(
        "Clauses by number, roots on the left. Each variable's clauses lie on one path.",
        drawForest(tree.textContent.trim().split(" ").map(Number)));
    }
  });
  toggle.setAttribute("aria-expanded", false);
  summary.cells[0].append(toggle);
  details.hidden = true;
}

function connectFilters(form, list) {
  const { text, rank, group } = form.elements;
  const apply = () => {
    const words = text.value.toLowerCase().split(/\s+/);
    const passed = list.filter((item) => {
      const name = item.rows[0].cells[0].textContent.toLowerCase();
      return words.every((word) => name.includes(word))
        && (!rank.value || item.dataset.rank.split(" ").includes(rank.value))
        && (!group.value || item.dataset.group.split(" ").includes(group.value));
    });
    form.querySelector("output").value = `${grouped(passed)} of ${grouped(list.items.length)}`;
  };
  form.addEventListener("input", apply);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  apply();
}

for (const table of document.querySelectorAll("table[data-page]")) {
  const list = new List(table);
  const form = table.closest("section").querySelector("form");
  if (form) {
    list.items.forEach(foldDetails);
    connectFilters(form, list);
  }
}
