// The server's two queries, and the types of their answers.

/**
 * @typedef {{pattern: string, mode: string, engine: string, optimize: string, possessive: boolean, input?: string, escapes?: boolean}} Query
 *
 * @typedef {object} Explanation
 * @property {string} code
 * @property {number | null} nfa_states
 * @property {number | null} dfa_states
 * @property {number | null} minimal_states
 * @property {string} engine
 * @property {string} reason
 * @property {{name: string, how: string}[]} methods
 * @property {{name: string, bytes: number}[]} tables
 * @property {number} table_bytes
 * @property {number} stack_bytes
 * @property {number} cache_bytes
 * @property {string[]} samples Rust literals.
 *
 * @typedef {object} Table
 * @property {{label: string, classes: number[]}[]} columns
 * @property {{name: string, accepts: boolean, members: string | null, next: number[]}[]} rows
 *
 * @typedef {{svg?: string, notice?: string, table?: Table | null}} Drawn
 * @typedef {{explanation: Explanation, nfa: Drawn, dfa: Drawn, min: Drawn}} Automata
 *
 * @typedef {{place: number, name: string}} State The dead state's place is -1.
 *
 * @typedef {object} Step
 * @property {string} set
 * @property {{moved: number[], closure: number[], edges: [number, number][]} | null} nfa
 * @property {State | null} dfa
 * @property {State | null} min
 *
 * @typedef {object} Trace
 * @property {{label: string, class: number}[]} units
 * @property {Step[]} steps The start, then one for each unit until no state is left.
 * @property {boolean} accepted
 * @property {string} why
 */

/**
 * @param {string} path
 * @param {Query} query
 * @param {AbortSignal} signal
 */
async function ask(path, query, signal) {
  try {
    const headers = { "Content-Type": "application/json" };
    const response = await fetch(path, { method: "POST", headers, body: JSON.stringify(query), signal });
    return await response.json();
  } catch {
    return { error: "the server does not answer: is `rexa serve` still running?" };
  }
}

/** @type {(query: Query, signal: AbortSignal) => Promise<Automata | {error: string}>} */
export const askAutomata = (query, signal) => ask("api/pattern", query, signal);

/** @type {(query: Query, signal: AbortSignal) => Promise<Trace | {error: string}>} */
export const askTrace = (query, signal) => ask("api/trace", query, signal);
