// Each page is a function from the last part of its address to its title and content.

/** @typedef {{title: string, content: Child[]}} Page */

/** @type {(title: string, remark: Child[], ...rest: Child[]) => Page} */
const page = (title, remark, ...rest) => ({
  title,
  content: [html("h1", "", title), html("div", "faint remark", ...remark), ...rest],
});

/** @type {(heading: string, ...content: Child[]) => HTMLElement} */
const section = (heading, ...content) => html("section", "", html("h2", "", heading), ...content);

/** @type {() => Page} */
const missingPage = () => page("Not found", ["Nothing in this library has that address."]);

/** @type {() => Page} */
function overviewPage() {
  const { title, modules, theorems, symbols, axioms } = library;
  const row = (/** @type {string} */ tag, /** @type {Child[]} */ ...cells) =>
    html("tr", "", ...cells.map((cell) => html(tag, "", cell)));
  const rows = modules.map((module, index) =>
    row("td", link("module", module), theoremsOfModule[index].length.toLocaleString("en")),
  );
  const table = fill(html("table", "", row("th", "Module", "Theorems")), {}, rows);
  const graph = section(
    "Graph",
    html("div", "faint", "A module uses those above it that lead to it."),
    moduleGraph(),
  );
  const counts = [
    counted(theorems.length, "theorem"),
    counted(symbols.length, "symbol"),
    counted(modules.length, "module"),
  ];
  return page(
    title,
    [counts.join(" · ")],
    html("div", "overview", section("Modules", table), graph),
    section(`Axioms and assumptions (${axioms.length})`, cards([...axioms.keys()], axiomCard)),
  );
}

/** @type {(index: number) => Page} */
function modulePage(index) {
  const { name, uses } = library.modules[index];
  const theorems = theoremsOfModule[index];
  /** @type {[string, string, {name: string, key: string}[]][]} */
  const lists = [
    ["Uses", "module", uses.map((used) => library.modules[used])],
    ["Used by", "module", library.modules.filter((module) => module.uses.includes(index))],
    ["Defines", "symbol", library.symbols.filter((symbol) => symbol.module === index)],
  ];
  const sections = lists.filter(([, , items]) => items.length > 0).map((list) => linkSection(...list));
  const remark = [`Module with ${counted(theorems.length, "theorem")}`];
  return page(name, remark, ...sections, section("Theorems", cards(theorems, theoremCard)));
}

/** @type {(index: number) => Page} */
function theoremPage(index) {
  const theorem = library.theorems[index];
  // The latest are the ones that the proof is about; the earliest came in with tactics.
  const uses = theorem.uses.map((used) => library.theorems[used]).reverse();
  const symbols = theorem.symbols.map((symbol) => library.symbols[symbol]);
  return page(
    theorem.name,
    ["Theorem of ", link("module", library.modules[theorem.module])],
    html("article", "card", statements(theorem)),
    section("Import it", ...TARGETS.map((target) => commandCard(theorem, target))),
    linkSection("Symbols", "symbol", symbols),
    linkSection("Uses", "theorem", uses),
    linkSection("Used by", "theorem", usersOfTheorem[index]),
    section(`Axioms (${theorem.axioms.length})`, cards(theorem.axioms, axiomCard)),
  );
}

/** @type {(heading: string, theorems: Theorem[]) => HTMLElement} */
const theoremSection = (heading, theorems) =>
  section(`${heading} ${counted(theorems.length, "theorem")}`, cards(theorems, theoremCard));

/** @type {(index: number) => Page} */
function symbolPage(index) {
  const symbol = library.symbols[index];
  const kind = symbol.kind === "type" ? "Type operator" : "Constant";
  return page(
    symbol.name,
    [kind],
    symbolCard(symbol),
    theoremSection("In the statements of", usersOfSymbol[index]),
  );
}

/** @type {(index: number) => Page} */
const axiomPage = (index) =>
  page(library.axioms[index].name, [], axiomCard(index), theoremSection("Needed by", usersOfAxiom[index]));

/** @type {[string, string, (symbol: HolSymbol) => boolean][]} */
const SYMBOL_FILTERS = [
  ["", "All", () => true],
  ["types", "Types", (symbol) => symbol.kind === "type"],
  ["mapped", "Mapped", (symbol) => symbol.coq.mapped || symbol.lean.mapped],
  ["unmapped-coq", "Unmapped in Coq", (symbol) => !symbol.coq.mapped],
  ["unmapped-lean", "Unmapped in Lean", (symbol) => !symbol.lean.mapped],
];

/** @type {(filter: string) => Page} */
function definitionsPage(filter) {
  const chosen = SYMBOL_FILTERS.find(([key]) => key === filter);
  if (!chosen) return missingPage();
  const choices = SYMBOL_FILTERS.map(([key, label, keep]) => {
    const choice = link(
      "definitions",
      { key, name: `${label} (${library.symbols.filter(keep).length})` },
      "",
    );
    return fill(choice, key === filter ? { "aria-current": "page" } : {}, []);
  });
  const remark = ["A mapped symbol becomes the target's own. An unmapped one keeps its HOL definition."];
  const symbols = cards(library.symbols.filter(chosen[2]), symbolCard);
  return page("Definitions", remark, html("div", "choices", ...choices), symbols);
}

/** @type {(query: string) => Page} */
function searchPage(query) {
  const found = search(query);
  const words = query.split(/\s+/).map((word) => word.replace(/^const:/, "").toLowerCase());
  const symbols = library.symbols.filter(({ name }) =>
    words.includes(name.toLowerCase().replace(/^(\w+\.)+/, "")),
  );
  const help = 'Every word must match. Use const:NAME for a symbol alone, and "quotes" for a phrase.';
  const definitions = symbols.length > 0 ? [linkSection("Symbols", "symbol", symbols)] : [];
  return page(counted(found.length, "theorem"), [help], ...definitions, cards(found, theoremCard));
}

/**
 * The page of the item that has the key.
 * @param {string[]} keys
 * @param {(index: number) => Page} show
 * @returns {(key: string) => Page}
 */
const byKey = (keys, show) => (key) => (keys.includes(key) ? show(keys.indexOf(key)) : missingPage());

/** @type {(items: {key: string}[]) => string[]} */
const keysOf = (items) => items.map(({ key }) => key);

/** @type {Map<string, (key: string) => Page>} */
const PAGES = new Map([
  ["", overviewPage],
  ["definitions", definitionsPage],
  ["search", searchPage],
  ["module", byKey(keysOf(library.modules), modulePage)],
  ["theorem", byKey(keysOf(library.theorems), theoremPage)],
  ["symbol", byKey(keysOf(library.symbols), symbolPage)],
  ["axiom", byKey(Object.keys(library.axioms), axiomPage)],
]);
