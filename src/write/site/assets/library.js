// The data that src/site/model.rs writes, and the tables that invert it. Numbers index its lists.

/**
 * @typedef {"coq" | "lean"} Target
 * @typedef {{name: string, key: string, uses: number[]}} Module
 * @typedef {{name: string, key: string, module: number, hol: string, coq: string, lean: string,
 *   axioms: number[], uses: number[], symbols: number[]}} Theorem
 * @typedef {{name: string, mapped: boolean}} Image
 * @typedef {{name: string, key: string, kind: "type" | "constant", module: number | null,
 *   signature: string, definition: string, coq: Image, lean: Image}} HolSymbol
 * @typedef {{name: string, statement: string, standard: boolean}} Axiom
 * @typedef {{x: number, y: number, width: number, label: string}} GraphNode
 * @typedef {{width: number, height: number, nodeHeight: number, nodes: GraphNode[],
 *   edges: [number, number][][]}} Graph
 * @typedef {{title: string, command: string[], modules: Module[], theorems: Theorem[],
 *   symbols: HolSymbol[], axioms: Axiom[], graph: Graph}} Library
 */

/** @type {Library} */
const library = Reflect.get(window, "holportLibrary");

/** @type {[Target, string][]} */
const TARGETS = [
  ["coq", "Coq"],
  ["lean", "Lean"],
];

/**
 * For each of `count` items, the theorems that point to it.
 * @param {number} count
 * @param {(theorem: Theorem) => number[]} pointers
 * @returns {Theorem[][]}
 */
function theoremsBy(count, pointers) {
  /** @type {Theorem[][]} */
  const table = Array.from({ length: count }, () => []);
  for (const theorem of library.theorems) {
    for (const index of pointers(theorem)) table[index].push(theorem);
  }
  return table;
}

const theoremsOfModule = theoremsBy(library.modules.length, (theorem) => [theorem.module]);
const usersOfTheorem = theoremsBy(library.theorems.length, (theorem) => theorem.uses);
const usersOfSymbol = theoremsBy(library.symbols.length, (theorem) => theorem.symbols);
const usersOfAxiom = theoremsBy(library.axioms.length, (theorem) => theorem.axioms);

/**
 * The shell command that imports one theorem.
 * @param {Theorem} theorem
 * @param {Target} target
 * @returns {string}
 */
function importCommand(theorem, target) {
  const only = theorem.name.startsWith("-") ? [`--only=${theorem.name}`] : ["--only", theorem.name];
  const words = [...library.command, "--to", target, ...only, "-o", "out"];
  return words
    .map((word) => (/^[\w./:=@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`))
    .join(" ");
}
