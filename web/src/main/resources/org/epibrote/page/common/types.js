/**
 * @typedef {{severity: string, code: string, message: string, file?: string, line?: number,
 *   column?: number, length?: number, field?: string}} Notice
 * @typedef {{name: string, id: string}} Attachment A user's file, kept in the browser.
 * @typedef {{name: string, value: number, description: string, range?: number[] | null}} Quantity
 * @typedef {{name: string, infected: boolean, values: number[], peak: number, peakTime: number}} Curve
 * @typedef {{kind: string, body: object, basis?: unknown, about?: object}} JobRequest `basis` is what
 *   its result stands for, and `about` what else its view needs. Neither is sent.
 * @typedef {{kind: string, summary: string, options: Declared[]}} Command
 */

/**
 * @typedef {object} Declared An option or an operand of a command.
 * @property {string} name
 * @property {string} symbol What stands for its value in the help.
 * @property {string} type One of switch, number, whole, date, file and text.
 * @property {string[]} choices
 * @property {boolean} required
 * @property {boolean} repeatable
 * @property {boolean} shared Whether it is of a group that several commands have.
 * @property {string} reads The file that it says how to read, or none.
 * @property {string} help
 */

/**
 * @typedef {object} Work The model on the page, with its settings.
 * @property {string} name Without an extension.
 * @property {string} text
 * @property {Attachment[]} tables
 * @property {Record<string, number>} settings The sliders' values, which lie under the scenario.
 * @property {string} scenario Empty for none.
 * @property {number | null} until
 */

/**
 * @typedef {object} Outline
 * @property {string} title
 * @property {string} source
 * @property {{unitName: string, label: string, start: number, end: number}} time
 * @property {Quantity[]} compartments
 * @property {Quantity[]} parameters
 * @property {string[]} flows
 * @property {string[]} observed
 * @property {{name: string, description: string}[]} scenarios
 */

/**
 * @typedef {{outline: Outline, warnings: Notice[], diagram: string | null, equations: string,
 *   likelyInfected: string[]}} Reading
 * @typedef {{outline: Outline, warnings: Notice[], R0: number | null, times: number[],
 *   seed: number | null, events: number[], curves: Curve[], base: Quantity[],
 *   daysPerUnit: number | null, incidence?: {name: string, values: number[]}[]}} Run
 * @typedef {{endemic: boolean, stable: boolean | null, state: Record<string, number>}} Equilibrium
 * @typedef {{id: string, command: string, files: string[], html: string, warnings: Notice[],
 *   rows: (number | null)[][], result: {estimates: Record<string, {value: number}>,
 *   indices: Record<string, Record<string, {elasticity: number}>>}}} JobOutput
 *   What a job leaves. Each kind has some of these fields.
 */

/**
 * @template T
 * @typedef {(T & {errors?: undefined}) | {errors: Notice[]}} Answer
 */

export {};
