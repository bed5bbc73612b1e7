// The parts that pages are made of. Text from the library only ever becomes a text node.

/** @typedef {Node | string} Child */

/** How many cards or links are added at a time. */
const CARDS_AT_ONCE = 40;
const LINKS_AT_ONCE = 300;

/**
 * @template {Element} E
 * @param {E} element
 * @param {Record<string, string | number>} attributes
 * @param {Child[]} children
 * @returns {E}
 */
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  for (const child of children) element.append(child);
  return element;
}

/** @type {(tag: string, className: string, ...children: Child[]) => HTMLElement} */
const html = (tag, className, ...children) =>
  fill(document.createElement(tag), className ? { class: className } : {}, children);

/** @type {(tag: string, attributes: Record<string, string | number>, children?: Child[]) => SVGElement} */
const svg = (tag, attributes, children = []) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** @type {(page: string, key: string) => string} */
const address = (page, key) => `#/${page}/${encodeURIComponent(key)}`;

/** @type {(page: string, item: {name: string, key: string}, className?: string) => HTMLElement} */
const link = (page, item, className = "name") =>
  fill(html("a", className, item.name), { href: address(page, item.key) }, []);

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @type {(text: string, isGood: boolean) => HTMLElement} */
const badge = (text, isGood) => html("span", isGood ? "badge good" : "badge", text);

/** @type {(label: Child, text: string) => HTMLElement} */
const column = (label, text) => html("div", "", html("div", "label", label), html("pre", "", text));

/**
 * Shows `items` in `container` a batch at a time, so that a long list costs no more than a short one.
 * @template T
 * @param {HTMLElement} container
 * @param {T[]} items
 * @param {(item: T) => Child} show
 * @param {number} batch
 * @returns {HTMLElement}
 */
function inBatches(container, items, show, batch) {
  const more = html("button", "more");
  const showMore = () => {
    const shown = container.childElementCount;
    container.append(...items.slice(shown, shown + batch).map(show));
    more.textContent = `Show more (${counted(items.length - container.childElementCount, "other")})`;
    more.hidden = container.childElementCount === items.length;
  };
  more.addEventListener("click", showMore);
  showMore();
  return html("div", "", container, more);
}

/**
 * Cards, of which more are added as the reader nears the last.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => Child} card
 * @returns {HTMLElement}
 */
function cards(items, card) {
  const list = inBatches(html("div", "cards"), items, card, CARDS_AT_ONCE);
  const more = /** @type {HTMLElement} */ (list.lastChild);
  new IntersectionObserver(([entry]) => entry.isIntersecting && more.click(), {
    rootMargin: "600px",
  }).observe(more);
  return list;
}

/**
 * A heading with a count, over a list of links.
 * @param {string} heading
 * @param {string} page
 * @param {{name: string, key: string}[]} items
 * @returns {HTMLElement}
 */
function linkSection(heading, page, items) {
  const list = inBatches(
    html("ul", "links"),
    items,
    (item) => html("li", "", link(page, item)),
    LINKS_AT_ONCE,
  );
  return html("section", "", html("h2", "", `${heading} (${items.length.toLocaleString("en")})`), list);
}

/** @type {(theorem: Theorem) => HTMLElement} */
const statements = (theorem) =>
  html(
    "div",
    "columns",
    column("HOL", theorem.hol),
    ...TARGETS.map(([key, name]) => column(name, theorem[key])),
  );

/** @type {(theorem: Theorem) => HTMLElement} */
function theoremCard(theorem) {
  const title = html("div", "title", link("theorem", theorem));
  if (theorem.axioms.some((axiom) => !library.axioms[axiom].standard))
    title.append(badge("has assumptions", false));
  title.append(link("module", library.modules[theorem.module], "faint"));
  return html("article", "card", title, statements(theorem));
}

/** @type {(symbol: HolSymbol) => HTMLElement} */
function symbolCard(symbol) {
  const title = html("div", "title", link("symbol", symbol), html("code", "", symbol.signature));
  if (symbol.module !== null) title.append(link("module", library.modules[symbol.module], "faint"));
  const images = TARGETS.map(([key, target]) => {
    const { name, mapped } = symbol[key];
    return column(html("span", "", `${target} `, badge(mapped ? "mapped" : "unmapped", mapped)), name);
  });
  return html("article", "card", title, html("div", "columns", column("HOL", symbol.definition), ...images));
}

/** @type {(index: number) => HTMLElement} */
function axiomCard(index) {
  const { name, statement, standard } = library.axioms[index];
  const title = html("div", "title", link("axiom", { name, key: String(index) }));
  title.append(badge(standard ? "proved in Coq and Lean" : "stays a hypothesis", standard));
  return html("article", "card", title, html("div", "columns", column("HOL", statement)));
}

/** @type {(theorem: Theorem, target: [Target, string]) => HTMLElement} */
function commandCard(theorem, [target, targetName]) {
  const command = importCommand(theorem, target);
  const text = html("pre", "", command);
  const label = `Copy for ${targetName}`;
  const button = fill(html("button", "copy", label), { "aria-live": "polite" }, []);
  button.addEventListener("click", async () => {
    try {
      await navigator.clipboard.writeText(command);
      button.textContent = "Copied";
    } catch {
      // A browser may keep its clipboard from a page on disk.
      getSelection()?.selectAllChildren(text);
      button.textContent = document.execCommand("copy") ? "Copied" : "Press Ctrl+C";
    }
    setTimeout(() => (button.textContent = label), 2000);
  });
  return html("div", "card command", text, button);
}

/** @type {() => HTMLElement} */
function moduleGraph() {
  const { width, height, nodeHeight, nodes, edges } = library.graph;
  const lines = edges.map((points) => {
    const curves = points.slice(1).map(([x, y], index) => {
      const [fromX, fromY] = points[index];
      return `C${fromX},${(fromY + y) / 2} ${x},${(fromY + y) / 2} ${x},${y}`;
    });
    return svg("path", { d: `M${points[0]} ${curves.join(" ")}` });
  });
  const boxes = nodes.map(({ x, y, width, label }, index) =>
    svg("a", { href: address("module", library.modules[index].key) }, [
      svg("title", {}, [library.modules[index].name]),
      svg("rect", { x: x - width / 2, y, width, height: nodeHeight, rx: 6 }),
      svg("text", { x, y: y + nodeHeight / 2 }, [label]),
    ]),
  );
  // It shrinks to fit while its labels stay legible, and scrolls after that.
  const style = `width: 100%; max-width: ${width}px; min-width: ${width * 0.75}px`;
  const attributes = { viewBox: `0 0 ${width} ${height}`, style, "aria-label": "The graph of modules" };
  return html("div", "card graph", svg("svg", attributes, [...lines, ...boxes]));
}
