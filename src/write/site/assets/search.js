// Finds theorems by scanning them all, which for ten thousand costs less than drawing the results.

/** @type {{theorem: Theorem, name: string, text: string}[] | undefined} */
let searchIndex;

/** @type {(text: string) => string} */
const plain = (text) => text.toLowerCase().replace(/\s+/g, " ");

/** @returns {NonNullable<typeof searchIndex>} */
function indexedTheorems() {
  return (searchIndex ??= library.theorems.map((theorem) => ({
    theorem,
    name: plain(theorem.name),
    text: [theorem.hol, theorem.coq, theorem.lean].map(plain).join("\n"),
  })));
}

/**
 * How well a theorem's name fits a word: 0 is best.
 * @param {string} name
 * @param {string} word
 * @returns {number}
 */
function nameDistance(name, word) {
  if (name === word) return 0;
  if (name.startsWith(word)) return 1;
  return name.includes(word) ? 2 : Infinity;
}

/**
 * The theorems that mention a symbol of this name, which may lack its namespace.
 * @param {string} name
 * @returns {Set<Theorem>}
 */
function mentioning(name) {
  const isNamed = (/** @type {HolSymbol} */ symbol) =>
    symbol.name === name || symbol.name.endsWith(`.${name}`);
  return new Set(library.symbols.flatMap((symbol, index) => (isNamed(symbol) ? usersOfSymbol[index] : [])));
}

/**
 * The theorems that match every word, best first. A "quoted phrase" is one word.
 * @param {string} query
 * @returns {Theorem[]}
 */
function search(query) {
  const words = [...query.matchAll(/"([^"]+)"?|\S+/g)].map((match) => {
    const word = match[1] ?? match[0];
    const symbol = word.replace(/^const:/, "");
    return { text: plain(word), users: mentioning(symbol), symbolOnly: symbol !== word };
  });
  const phrase = plain(query.trim());
  const found = [];
  for (const { theorem, name, text } of indexedTheorems()) {
    // Someone who types a piece of a statement wants the theorems that have it in one piece.
    let distance = words.length > 1 && text.includes(phrase) ? -4 * words.length : 0;
    for (const word of words) {
      const bySymbol = word.users.has(theorem) ? 3 : Infinity;
      const byText = text.includes(word.text) ? 4 : Infinity;
      distance += word.symbolOnly ? bySymbol : Math.min(nameDistance(name, word.text), bySymbol, byText);
      if (distance === Infinity) break;
    }
    if (distance < Infinity) found.push({ theorem, distance });
  }
  found.sort((a, b) => a.distance - b.distance || a.theorem.hol.length - b.theorem.hol.length);
  return found.map(({ theorem }) => theorem);
}
