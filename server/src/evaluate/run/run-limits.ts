// Where one run stops. docs/evaluation.md states these to users.

export const MAX_STEPS = 500_000_000;
/** How many times over a cell may raise that. */
export const MAX_STEPS_FACTOR = 20;
export const MAX_CALL_DEPTH = 10_000;
export const MAX_HELD_VALUES = 4_000_000;
export const MAX_EMITTED = 250_000;
export const MAX_TABLE_ROWS = 10_000;
export const MAX_OUTPUT_LENGTH = 1_000_000;
export const MAX_PRINTED_DEPTH = 200;
/** Code counts again each time that a type changes under it. */
export const MAX_COMPILED_NODES = 2_000_000;
export const MAX_MACRO_DEPTH = 32;
export const MAX_EXPANSIONS = 10_000;
/** How many runs that reach a limit, or their like in smaller ones, one file may have. */
export const MAX_FILE_LOAD = 4;
